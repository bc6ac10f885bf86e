using System.Collections.Concurrent;
using Amazon.Runtime;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace FrameFarm.Farm.Tests.Outages;

public sealed class StoreWatchTests : IDisposable
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(9);

    private readonly TempFolder _folder = new();
    private readonly ScriptedS3 _s3 = new();
    private readonly FakeTimeProvider _clock = new(DateTimeOffset.UtcNow);
    private readonly Levels _log = new();
    private readonly StoreWatch _watch;

    public StoreWatchTests()
    {
        var client = ScriptedS3.ClientOf(_s3.Url, new BasicAWSCredentials("a", "b"));
        _watch = new StoreWatch(new S3Store("s3://bucket", client, _folder.Root), _clock, _log);
    }

    public void Dispose()
    {
        _s3.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task An_error_beside_a_sound_store_is_no_outage()
    {
        Assert.False(await _watch.IsOutageAsync(new IOException("ffmpeg failed")));
        Assert.True(_watch.WaitUntilBackAsync(default).IsCompleted);
        Assert.Empty(_log.Seen);
    }

    [Fact]
    public async Task Many_wait_for_one_probe_and_an_outage_takes_two_lines_of_the_log()
    {
        var sound = _s3.Answer;
        _s3.Answer = call => ScriptedS3.FailAsync(call, 503, "SlowDown");
        Assert.True(await _watch.IsOutageAsync(new IOException("ffmpeg failed")));
        Assert.False(await _watch.IsReachableAsync(default));
        var waiting = Task.WhenAll(Enumerable.Range(0, 20).Select(_ => _watch.WaitUntilBackAsync(default)));
        Assert.False(waiting.IsCompleted);

        _s3.Answer = sound;
        _clock.Advance(LongestPause);
        await waiting.WaitAsync(Eventually.Patience);

        Assert.Equal(2, _s3.Requests.Count);
        Assert.Equal([LogLevel.Warning, LogLevel.Warning], _log.Seen);
    }

    [Fact]
    public async Task A_probe_that_passes_does_not_cut_short_the_pause_after_a_throttled_call()
    {
        Assert.True(await _watch.IsOutageAsync(new AggregateException(new StoreAwayException("SlowDown"))));

        Assert.True(await _watch.IsReachableAsync(default));

        Assert.False(_watch.WaitUntilBackAsync(default).IsCompleted);
    }

    [Fact]
    public async Task Readiness_does_not_wait_for_a_probe_that_hangs()
    {
        _s3.Answer = _ => Task.CompletedTask;

        var isReachable = _watch.IsReachableAsync(default);
        _clock.Advance(TimeSpan.FromSeconds(2));

        Assert.False(await isReachable);
    }

    [Fact]
    public async Task A_store_that_refuses_only_writes_is_an_error_in_the_log_and_is_not_ready()
    {
        var sound = _s3.Answer;
        _s3.Answer = call =>
            call.Request.HttpMethod == "PUT" ? ScriptedS3.FailAsync(call, 403, "AccessDenied") : sound(call);

        Assert.True(await _watch.IsOutageAsync(new StoreRefusedException("AccessDenied")));
        _clock.Advance(LongestPause);

        Assert.False(await _watch.IsReachableAsync(default));
        Assert.Equal([LogLevel.Error], _log.Seen);
    }

    [Fact]
    public async Task A_refusal_of_one_object_is_no_outage()
    {
        _s3.Answer = call => ScriptedS3.SayAsync(call, "");

        Assert.False(await _watch.IsOutageAsync(new StoreRefusedException("InvalidObjectState")));
    }

    private sealed class Levels : ILogger<StoreWatch>
    {
        public ConcurrentQueue<LogLevel> Seen { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Seen.Enqueue(logLevel);
    }
}
