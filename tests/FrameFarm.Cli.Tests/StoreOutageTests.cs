using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.RegularExpressions;

namespace FrameFarm.Cli.Tests;

/// <summary>
/// The real command, since only it shows what is shipped and what the SDK makes of variables.
/// </summary>
public sealed class StoreOutageTests : IAsyncDisposable
{
    private const string Role = """
        <AssumeRoleWithWebIdentityResponse><AssumeRoleWithWebIdentityResult><Credentials>
          <AccessKeyId>ROLEKEY</AccessKeyId><SecretAccessKey>secret</SecretAccessKey>
          <SessionToken>session</SessionToken><Expiration>2099-01-01T00:00:00Z</Expiration>
        </Credentials></AssumeRoleWithWebIdentityResult></AssumeRoleWithWebIdentityResponse>
        """;

    private readonly Workplace _here = new();
    private readonly ScriptedS3 _s3 = new();
    private readonly ScriptedS3 _sts = new();

    public ValueTask DisposeAsync()
    {
        _s3.Dispose();
        _sts.Dispose();
        return _here.DisposeAsync();
    }

    [Fact]
    public async Task A_server_takes_a_role_by_web_identity_and_answers_503_while_S3_throttles()
    {
        var asked = "";
        _sts.Answer = async call =>
        {
            asked = await new StreamReader(call.Request.InputStream, Encoding.UTF8).ReadToEndAsync();
            await ScriptedS3.SayAsync(call, Role);
        };
        UseWebIdentity();

        var (server, url) = await _here.HostAsync("serve", "--workers", "0", "--store", "s3://bucket/farm");

        Assert.Contains("WebIdentityToken=the-pods-token", asked);
        Assert.Contains("Credential=ROLEKEY/", _s3.Requests.First().Headers["Authorization"]);

        _s3.Answer = call => ScriptedS3.FailAsync(call, 503, "SlowDown");
        using var http = new HttpClient();
        for (var i = 0; i < 3; i++)
        {
            string[] hashes = [new('a', 64)];
            using var answer = await http.PostAsJsonAsync($"{url}/api/blobs/missing", hashes);
            Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.StatusCode);
            Assert.NotNull(answer.Headers.RetryAfter);
            Assert.Contains("store cannot be reached", await answer.Content.ReadAsStringAsync());
        }

        await server.WaitForAsync("The store is away");
        Assert.Equal(1, Regex.Count(server.Log, "The store is away"));
        Assert.DoesNotContain("Exception", server.Log);
    }

    private void UseWebIdentity()
    {
        _here.Variables["AWS_WEB_IDENTITY_TOKEN_FILE"] = _here.Folder.Write("token", "the-pods-token");
        _here.Variables["AWS_ROLE_ARN"] = "arn:aws:iam::123456789012:role/farm";
        _here.Variables["AWS_REGION"] = "us-east-1";
        _here.Variables["AWS_MAX_ATTEMPTS"] = "1";
        _here.Variables["AWS_ENDPOINT_URL_S3"] = _s3.Url;
        _here.Variables["AWS_ENDPOINT_URL_STS"] = _sts.Url;
        _here.Variables["AWS_EC2_METADATA_DISABLED"] = "true";

        // Should the SDK ever ignore those addresses, its request still stays on this machine.
        _here.Variables["https_proxy"] = _sts.Url;
        _here.Variables["no_proxy"] = "127.0.0.1";
    }
}
