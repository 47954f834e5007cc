using System.CommandLine;
using System.Runtime.InteropServices;
using D2DActors.Grains.Copying;
using D2DActors.Hosting;
using D2DActors.Hosting.Connections;
using D2DActors.Hosting.Telemetry;
using D2DActors.Model.Scheduling;
using D2DActors.Plugins;

namespace D2DActors.Silo;

/// <summary>
/// The command line of d2d-silo, and the one place where what goes wrong becomes a message and an exit code.
/// </summary>
internal static class SiloCommand
{
    public const string Name = "d2d-silo";
    public const int Failed = 1;
    public const int BadInput = 2;

    private const string Examples = """
        Examples:
          d2d-silo --cluster localhost:6379
          d2d-silo --cluster localhost:6379 --port 0 --gateway-port 0 --http-port 0
          d2d-silo --cluster redis:6379 --listen 0.0.0.0 --tls-cert tls.crt --tls-key tls.key --tls-ca ca.crt
        """;

    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter error)
    {
        var flags = new SiloFlags();
        var version = new Option<bool>("--version")
        {
            Description = "Show the version, and after + the hash of the model's sources.",
        };

        // It has no variable: which code runs should show in the command.
        var plugins = new Option<string[]>("--plugin")
        {
            HelpName = "FILE",
            Description = "Load your own schedulers from a .cs file or a .dll, the same that d2d is given. Repeatable.",
        };
        const string About = "A cluster node for d2d. A flag can also be set by the variable in its brackets.";
        var command = new Command(Name, About) { new System.CommandLine.Help.HelpOption(), version };
        flags.AddTo(command);
        command.Options.Add(plugins);
        command.SetAction(_ => 0);
        ParseResult parsed = command.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors is [var mistake, ..])
            {
                throw new BadSettingException($"{mistake.Message} See d2d-silo --help.");
            }

            if (parsed.Action != command.Action)
            {
                parsed.Invoke(new InvocationConfiguration { Output = output });
                output.WriteLine(Examples);
            }
            else if (parsed.GetValue(version))
            {
                output.WriteLine(BuildStamp.Current);
            }
            else
            {
                SiloSettings settings = flags.Read(parsed);
                foreach (string scheduler in (parsed.GetValue(plugins) ?? []).SelectMany(path => Plugin.Load(path)))
                {
                    output.WriteLine($"Loaded the scheduler {scheduler} from {SchedulerCatalog.PluginOf(scheduler)}.");
                }

                await ServeAsync(settings, output);
            }

            return 0;
        }
        catch (Exception exception) when (exception is BadSettingException or PluginException or ClusterException)
        {
            error.WriteLine($"error: {RedisAddress.Redact(exception.Message)}");
            return exception is ClusterException ? Failed : BadInput;
        }
    }

    private static async Task ServeAsync(SiloSettings settings, TextWriter output)
    {
        using var leaving = new CancellationTokenSource();
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Leave);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Leave);
        using IDisposable? telemetry = OtlpExport.Start(Name);
        try
        {
            await SiloNode.RunAsync(settings, Logs.Create(output.WriteLine, settings.IsVerbose)!, leaving.Token);
        }
        catch (Exception) when (leaving.IsCancellationRequested)
        {
            // Told to leave before it had joined, which is no failure.
        }

        // A second signal ends the process at once.
        void Leave(PosixSignalContext signal)
        {
            signal.Cancel = !leaving.IsCancellationRequested;
            _ = leaving.CancelAsync();
        }
    }
}
