using D2DActors.Coordinator.Cli;

using var interruption = new Interruption();
return await Commands.RunAsync(args, Terminal.OfProcess(), interruption.Token);
