using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Terminals;
using D2DActors.Hosting.Telemetry;

using var interruption = new Interruption();
using IDisposable? telemetry = OtlpExport.Start("d2d");
return await Commands.RunAsync(args, Terminal.OfProcess(), interruption.Token);
