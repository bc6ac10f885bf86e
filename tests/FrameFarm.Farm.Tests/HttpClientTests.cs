using System.IO.Pipelines;
using System.Net;
using System.Text;
using FrameFarm.Farm.Client;

namespace FrameFarm.Farm.Tests;

/// <summary>The client against a server that misbehaves. No request leaves the process.</summary>
public class HttpClientTests
{
    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private readonly TestClock _clock = new();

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
        var asking = farm.GetAsync("job");
        await _clock.SkipAsync(AnswerWithin);
        var error = await Assert.ThrowsAsync<FarmException>(() => asking.WaitAsync(Eventually.Patience));
        Assert.Contains("No answer came in 45 s", error.Message);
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
        var watching = farm.WatchAsync("job").LastAsync().AsTask();
        _clock.Advance(AnswerWithin);
        await Assert.ThrowsAsync<FarmException>(() => _clock.SkipUntilAsync(Pause, watching));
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
        var reading = output.ReadToEndAsync();
        _clock.Advance(AnswerWithin);
        Assert.Equal("abcdef", await reading.WaitAsync(Eventually.Patience));
        Assert.Equal(["", "bytes=2- \"v\"", "bytes=2- \"v\""], asked);
    }

    [Fact]
    public async Task A_download_is_not_joined_to_the_start_of_another()
    {
        using var farm = FarmOf(
            async (_, _) => new HttpResponseMessage { Content = await ContentOfAsync("ab", _ => { }) }
        );
        using var output = new StreamReader(await farm.OpenOutputAsync("job"));
        var reading = output.ReadToEndAsync();
        _clock.Advance(AnswerWithin);
        await Assert.ThrowsAsync<FarmException>(() => reading.WaitAsync(Eventually.Patience));
    }

    [Fact]
    public async Task A_download_that_keeps_breaking_is_given_up_at_the_fourth_break()
    {
        var asked = 0;
        using var farm = FarmOf(
            async (_, _) =>
            {
                asked++;
                var content = await ContentOfAsync("", pipe => pipe.Complete(new IOException()));
                content.Headers.ContentRange = new(0, 5, 6);
                return new HttpResponseMessage { Content = content };
            }
        );
        using var output = new StreamReader(await farm.OpenOutputAsync("job"));

        var error = await Assert.ThrowsAsync<FarmException>(output.ReadToEndAsync);

        Assert.Equal(("The download keeps breaking off. Try again.", 4), (error.Message, asked));
    }

    [Theory]
    [InlineData(HttpStatusCode.ServiceUnavailable, 60.5)]
    [InlineData(HttpStatusCode.BadGateway, 60.5)]
    [InlineData(HttpStatusCode.TooManyRequests, 60.5)]
    [InlineData(HttpStatusCode.Unauthorized, 0)]
    public async Task Only_a_passing_failure_is_waited_out_and_only_for_a_minute(
        HttpStatusCode status,
        double seconds
    )
    {
        using var farm = FarmOf((_, _) => Task.FromResult(new HttpResponseMessage(status)));
        var start = _clock.GetUtcNow();

        var error = await Assert.ThrowsAsync<FarmException>(() =>
            _clock.SkipUntilAsync(Pause, farm.ListNodesAsync())
        );

        Assert.Equal((status, seconds), (error.Status, (_clock.GetUtcNow() - start).TotalSeconds));
    }

    [Fact]
    public async Task A_farm_that_has_never_answered_is_not_waited_for()
    {
        var asked = 0;
        using var farm = FarmOf(
            (_, _) =>
            {
                asked++;
                throw new HttpRequestException("Connection refused.");
            }
        );

        await Assert.ThrowsAsync<FarmException>(() => _clock.SkipUntilAsync(Pause, farm.ListNodesAsync()));

        Assert.Equal(1, asked);
    }

    private static async Task<HttpContent> ContentOfAsync(string start, Action<PipeWriter> end)
    {
        var pipe = new Pipe();
        await pipe.Writer.WriteAsync(Encoding.ASCII.GetBytes(start));
        end(pipe.Writer);
        return new StreamContent(pipe.Reader.AsStream());
    }

    private HttpFarmClient FarmOf(
        Func<HttpRequestMessage, CancellationToken, Task<HttpResponseMessage>> answer
    ) => new("http://127.0.0.1", handler: new Server(answer)) { AnswerWithin = AnswerWithin, Clock = _clock };

    private sealed class Server(Func<HttpRequestMessage, CancellationToken, Task<HttpResponseMessage>> answer)
        : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        ) => answer(request, cancellationToken);
    }
}
