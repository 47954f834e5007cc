using System.Collections.Concurrent;
using D2DActors.Coordinator.Tests.Cli;
using Microsoft.Playwright;

namespace D2DActors.Coordinator.Tests.Reports;

/// <summary>The machine's own Chromium, headless and offline, shared by the tests of a class.</summary>
public sealed class Browser : IAsyncLifetime
{
    private const string PathVariable = "D2D_CHROMIUM";

    private static readonly float DeadlineMilliseconds = (float)D2d.Deadline.TotalMilliseconds;

    private IPlaywright? _playwright;
    private IBrowser? _chromium;

    public async ValueTask InitializeAsync()
    {
        string path = FindChromium();
        _playwright = await Playwright.CreateAsync();
        _chromium = await _playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = path,
                Args = ["--disable-gpu", "--disable-quic"],
                Timeout = DeadlineMilliseconds,
            });
    }

    public async ValueTask DisposeAsync()
    {
        await (_chromium?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }

    /// <summary>Opens a file and waits until it has loaded. Its page lasts as long as the browser.</summary>
    internal async Task<Visit> OpenAsync(string path)
    {
        IPage page = await _chromium!.NewPageAsync(new() { Offline = true });
        page.SetDefaultTimeout(DeadlineMilliseconds);
        var visit = new Visit(page, new Uri(path).AbsoluteUri, [], []);
        page.Console += (_, message) => visit.Complaints.Enqueue($"{message.Type}: {message.Text}");
        page.PageError += (_, error) => visit.Complaints.Enqueue(error);
        page.Request += (_, request) => visit.Requests.Enqueue(request.Url);
        await page.GotoAsync(visit.Address, new() { WaitUntil = WaitUntilState.Load });
        return visit;
    }

    private static string FindChromium() => Environment.GetEnvironmentVariable(PathVariable)
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(_ => new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }, Path.Combine)
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException(
            $"Chromium is not on PATH. Install it (./test.sh does), or set {PathVariable} to a Chrome or Chromium "
            + "program.");
}

/// <param name="Page">The loaded page.</param>
/// <param name="Address">That of the file itself.</param>
/// <param name="Complaints">Everything on the console, and uncaught errors.</param>
/// <param name="Requests">Every address asked for, the page's own too.</param>
internal sealed record Visit(
    IPage Page, string Address, ConcurrentQueue<string> Complaints, ConcurrentQueue<string> Requests)
{
    public Task<string[]> TextsAsync(string selector) =>
        Page.EvalOnSelectorAllAsync<string[]>(selector, "all => all.map(one => one.textContent)");
}
