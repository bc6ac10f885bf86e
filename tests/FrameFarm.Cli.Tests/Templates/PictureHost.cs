using System.Collections.Concurrent;
using System.Net;
using System.Text;

namespace FrameFarm.Cli.Tests.Templates;

/// <summary>
/// A web server on loopback. It has a square at <c>/COLOUR.svg</c>, sends <c>/moved?to=URL</c> on, and takes
/// any post.
/// </summary>
internal sealed class PictureHost : IDisposable
{
    private readonly HttpListener _listener = new();

    public PictureHost()
    {
        _listener.Prefixes.Add(Url);
        _listener.Start();
        _ = ListenAsync();
    }

    public string Url { get; } = $"http://127.0.0.1:{Daemon.FreePort()}/";

    public string Authority => new Uri(Url).Authority;

    public ConcurrentQueue<(string Path, string Body)> Requests { get; } = [];

    /// <summary>The paths at which it answers 404.</summary>
    public ConcurrentDictionary<string, bool> Missing { get; } = [];

    /// <summary>What it answers at a path, in place of a square, once that is known.</summary>
    public ConcurrentDictionary<string, Task<string>> Answers { get; } = [];

    public void Dispose() => _listener.Close();

    private static async Task AnswerAsync(HttpListenerResponse response, Task<string> answer) =>
        response.Close(Encoding.UTF8.GetBytes(await answer), willBlock: false);

    private async Task ListenAsync()
    {
        while (_listener.IsListening)
        {
            var context = await _listener.GetContextAsync();
            var path = context.Request.Url!.AbsolutePath;
            Requests.Enqueue((path, await new StreamReader(context.Request.InputStream).ReadToEndAsync()));
            if (Answers.TryGetValue(path, out var answer))
            {
                _ = AnswerAsync(context.Response, answer);
                continue;
            }

            var picture = HttpCalls.Square(Path.GetFileNameWithoutExtension(path));
            context.Response.StatusCode = Missing.ContainsKey(path) ? 404 : 200;
            if (context.Request.QueryString["to"] is { } elsewhere)
            {
                context.Response.Redirect(elsewhere);
            }

            var padding = path.StartsWith("/large/", StringComparison.Ordinal) ? new string(' ', 20_000) : "";
            context.Response.Close(Encoding.UTF8.GetBytes(picture + padding), willBlock: false);
        }
    }
}
