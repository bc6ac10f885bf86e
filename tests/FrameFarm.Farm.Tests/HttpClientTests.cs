using System.IO.Pipelines;
using System.Net;
using System.Text;
using FrameFarm.Farm.Client;

namespace FrameFarm.Farm.Tests;

/// <summary>The client against a server that misbehaves. No request leaves the process.</summary>
public class HttpClientTests
{
    [Fact]
    public async Task A_server_that_never_answers_is_given_up()
    {
        using var farm = FarmOf(
            async (_, stop) =>
            {
                await Task.Delay(Timeout.Infinite, stop);
                return new HttpResponseMessage();
            }
        );
        var error = await Assert.ThrowsAsync<FarmException>(() =>
            farm.GetAsync("job").WaitAsync(Eventually.Patience)
        );
        Assert.Contains("No answer came in 1 s", error.Message);
    }

    [Fact]
    public async Task Events_that_fall_silent_are_asked_for_anew()
    {
        var asked = 0;
        using var farm = FarmOf(
            async (_, _) =>
                ++asked == 1
                    ? new HttpResponseMessage { Content = await ContentOfAsync("", _ => { }) }
                    : new HttpResponseMessage(HttpStatusCode.NotFound)
        );
        await Assert.ThrowsAsync<FarmException>(() =>
            farm.WatchAsync("job").LastAsync().AsTask().WaitAsync(Eventually.Patience)
        );
        Assert.Equal(2, asked);
    }

    [Fact]
    public async Task A_download_that_breaks_or_falls_silent_goes_on_from_where_it_was()
    {
        var asked = new List<string>();
        using var farm = FarmOf(
            async (request, _) =>
            {
                asked.Add($"{request.Headers.Range} {request.Headers.IfRange}".Trim());
                var from = (int)(request.Headers.Range?.Ranges.Single().From ?? 0);
                var content = from switch
                {
                    0 => await ContentOfAsync("ab", _ => { }),
                    2 when asked.Count == 2 => await ContentOfAsync("", pipe =>
                        pipe.Complete(new IOException())
                    ),
                    _ => await ContentOfAsync("abcdef"[from..], pipe => pipe.Complete()),
                };
                content.Headers.ContentRange = new(from, 5, 6);
                return new HttpResponseMessage { Content = content, Headers = { ETag = new("\"v\"") } };
            }
        );
        using var output = new StreamReader(await farm.OpenOutputAsync("job"));
        Assert.Equal("abcdef", await output.ReadToEndAsync());
        Assert.Equal(["", "bytes=2- \"v\"", "bytes=2- \"v\""], asked);
    }

    [Fact]
    public async Task A_download_is_not_joined_to_the_start_of_another()
    {
        using var farm = FarmOf(
            async (_, _) => new HttpResponseMessage { Content = await ContentOfAsync("ab", _ => { }) }
        );
        using var output = new StreamReader(await farm.OpenOutputAsync("job"));
        await Assert.ThrowsAsync<FarmException>(output.ReadToEndAsync);
    }

    private static HttpFarmClient FarmOf(
        Func<HttpRequestMessage, CancellationToken, Task<HttpResponseMessage>> answer
    ) => new("http://127.0.0.1", handler: new Server(answer)) { AnswerWithin = TimeSpan.FromSeconds(1) };

    private static async Task<HttpContent> ContentOfAsync(string start, Action<PipeWriter> end)
    {
        var pipe = new Pipe();
        await pipe.Writer.WriteAsync(Encoding.ASCII.GetBytes(start));
        end(pipe.Writer);
        return new StreamContent(pipe.Reader.AsStream());
    }

    private sealed class Server(Func<HttpRequestMessage, CancellationToken, Task<HttpResponseMessage>> answer)
        : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        ) => answer(request, cancellationToken);
    }
}
