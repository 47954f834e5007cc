using D2DActors.Silo;

return await SiloCommand.RunAsync(args, Console.Out, Console.Error);
