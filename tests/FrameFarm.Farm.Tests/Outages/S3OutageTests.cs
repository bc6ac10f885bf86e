using System.Net;
using Amazon.Runtime;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Tests.Outages;

public sealed class S3OutageTests : IDisposable
{
    private static readonly string Key = StoreKeys.Output("job");

    private readonly TempFolder _folder = new();
    private readonly ScriptedS3 _s3 = new();

    public void Dispose()
    {
        _s3.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(503, "SlowDown", typeof(StoreAwayException))]
    [InlineData(500, "InternalError", typeof(StoreAwayException))]
    [InlineData(429, "TooManyRequests", typeof(StoreAwayException))]
    [InlineData(400, "ExpiredToken", typeof(StoreAwayException))]
    [InlineData(403, "AccessDenied", typeof(StoreRefusedException))]
    [InlineData(404, "NoSuchBucket", typeof(StoreRefusedException))]
    public async Task An_outage_is_told_from_a_refusal(int status, string code, Type expected)
    {
        _s3.Answer = call => ScriptedS3.FailAsync(call, status, code);

        foreach (var call in Open().EveryCall(Key, _folder))
        {
            Assert.Contains(code, (await Assert.ThrowsAsync(expected, call)).Message);
        }
    }

    [Fact]
    public async Task A_server_that_has_gone_is_away()
    {
        _s3.Dispose();

        await Task.WhenAll(Open().EveryCall(Key, _folder).Select(Assert.ThrowsAsync<StoreAwayException>));
    }

    [Fact]
    public async Task Every_call_has_a_deadline()
    {
        _s3.Answer = _ => Task.CompletedTask;

        var calls = Open(patience: 0.3).EveryCall(Key, _folder);

        await Task.WhenAll(calls.Select(Assert.ThrowsAsync<StoreAwayException>));
    }

    [Fact]
    public async Task A_callers_cancellation_is_no_outage()
    {
        using var cancel = new CancellationTokenSource();
        _s3.Answer = _ => cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Open().OpenAsync(Key, cancel.Token));
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_body_that_stalls_or_breaks_off_is_an_outage_and_not_damage(bool stalls)
    {
        _s3.Answer = call => SendAsync(call, length: 100, "half", thenHangUp: !stalls);
        var results = new ResultStore(Open(patience: stalls ? 0.5 : 30));

        await Assert.ThrowsAsync<StoreAwayException>(() => results.CopyToAsync(Key, Stream.Null, default));

        Assert.DoesNotContain(_s3.Requests, request => request.HttpMethod == "DELETE");
    }

    [Fact]
    public async Task A_body_that_breaks_off_once_is_taken_up_where_it_ended()
    {
        _s3.Answer = call =>
            call.Request.Headers["Range"] is { } range
                ? ScriptedS3.SayAsync(call, "first half"[int.Parse(range[6..^1], null)..], 206)
                : SendAsync(call, length: 10, "first", thenHangUp: true);

        Assert.Equal("first half", await Open().ReadAsync(Key));
    }

    [Fact]
    public async Task A_call_that_keeps_moving_outlasts_its_deadline()
    {
        var patience = TimeSpan.FromSeconds(1);

        var isCutOff = await CallDeadline.RunAsync("It", patience, MoveAsync, default);

        Assert.False(isCutOff);

        async Task<bool> MoveAsync(CallDeadline deadline)
        {
            deadline.Renew(more: Eventually.Patience);
            await Task.Delay(patience * 1.2);
            return deadline.Token.IsCancellationRequested;
        }
    }

    [Theory, InlineData(400, "InvalidRequest", 60), InlineData(501, "NotImplemented", 0)]
    public async Task An_object_that_cannot_be_copied_onto_itself_is_written_anew_once_it_is_stale(
        int status,
        string code,
        int minutesOld
    )
    {
        _s3.Answer = call =>
        {
            call.Response.Headers["Last-Modified"] = $"{DateTime.UtcNow.AddMinutes(-minutesOld):R}";
            return IsCopy(call.Request)
                ? ScriptedS3.FailAsync(call, status, code)
                : ScriptedS3.SayAsync(call, call.Request.HttpMethod == "GET" ? "content" : "");
        };

        Assert.True(await Open().TouchAsync(Key, default));

        Assert.Equal(minutesOld > 0, _s3.Requests.Any(one => one.HttpMethod == "PUT" && !IsCopy(one)));

        static bool IsCopy(HttpListenerRequest request) => request.Headers["x-amz-copy-source"] is not null;
    }

    [Fact]
    public async Task An_upload_whose_part_fails_is_aborted_at_once()
    {
        const string Begun =
            "<InitiateMultipartUploadResult><UploadId>first</UploadId></InitiateMultipartUploadResult>";
        _s3.Answer = call =>
            call.Request.HttpMethod == "PUT"
                ? ScriptedS3.FailAsync(call, 503, "SlowDown")
                : ScriptedS3.SayAsync(call, Begun);

        await Assert.ThrowsAsync<StoreAwayException>(() => Open().WriteAsync(Key, new string('x', 17 << 20)));

        var abort = Assert.Single(_s3.Requests, request => request.HttpMethod == "DELETE");
        Assert.Equal("first", abort.QueryString["uploadId"]);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task An_unsigned_payload_has_neither_chunks_nor_a_checksum(bool isUnsigned)
    {
        _s3.Answer = call => ScriptedS3.SayAsync(call, "");

        await Open(isUnsigned: isUnsigned).WriteAsync(Key, "text");

        var headers = Assert.Single(_s3.Requests).Headers;
        Assert.Equal(isUnsigned, headers["Content-Length"] == "4");
        Assert.Equal(isUnsigned, !headers["x-amz-content-sha256"]!.Contains("STREAMING"));
        Assert.Equal(isUnsigned, !$"{headers}".Contains("checksum", StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void Payloads_are_unsigned_for_R2_unless_the_setting_says_otherwise()
    {
        const string R2 = "https://account.eu.r2.cloudflarestorage.com";

        Assert.True(S3Store.WantsUnsignedPayloads(null, R2));
        Assert.False(S3Store.WantsUnsignedPayloads("false", R2));
        Assert.False(S3Store.WantsUnsignedPayloads("", null));
        Assert.True(S3Store.WantsUnsignedPayloads("true", null));
        Assert.Throws<BadRequestException>(() => S3Store.WantsUnsignedPayloads("perhaps", null));
    }

    private static async Task SendAsync(HttpListenerContext call, int length, string start, bool thenHangUp)
    {
        call.Response.ContentLength64 = length;
        await call.Response.OutputStream.WriteAsync(System.Text.Encoding.ASCII.GetBytes(start));
        if (thenHangUp)
        {
            call.Response.Abort();
        }
    }

    private S3Store Open(double patience = 30, bool isUnsigned = false) =>
        new(
            "s3://bucket/farm",
            ScriptedS3.ClientOf(_s3.Url, new BasicAWSCredentials("a", "b")),
            _folder.PathOf("s")
        )
        {
            Patience = TimeSpan.FromSeconds(patience),
            SendsUnsignedPayloads = isUnsigned,
        };
}
