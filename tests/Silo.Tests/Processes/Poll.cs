using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Silo.Tests.Processes;

/// <summary>Waits for what must become true, where finding out takes a request.</summary>
internal static class Poll
{
    /// <param name="condition">Asked again and again.</param>
    /// <param name="what">Asked only at the deadline, so that it can quote the latest output.</param>
    /// <param name="limit">Null for the usual deadline.</param>
    public static async Task UntilAsync(Func<Task<bool>> condition, Func<string> what, TimeSpan? limit = null)
    {
        using var deadline = new CancellationTokenSource(limit ?? D2d.Deadline);
        while (!await condition())
        {
            if (deadline.IsCancellationRequested)
            {
                Assert.Fail($"Still waiting for {what()}");
            }

            await Task.Delay(50, TestContext.Current.CancellationToken);
        }
    }
}
