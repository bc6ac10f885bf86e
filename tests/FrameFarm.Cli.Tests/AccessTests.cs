using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Requests;
using Microsoft.AspNetCore.Http;

namespace FrameFarm.Cli.Tests;

public class AccessTests
{
    [Theory]
    [InlineData("http://127.0.0.1:80;http://localhost:81;http://[::1]:82", true)]
    [InlineData("http://0.0.0.0:80", false)]
    [InlineData("http://*:80", false)]
    [InlineData("http://127.0.0.1:80;http://+:81", false)]
    [InlineData("http://localhost.example:80", false)]
    public void Without_a_key_only_loopback_is_allowed(string urls, bool isLoopback)
    {
        Assert.NotEmpty(Access.ParseUrls(urls, mustBeLoopback: false));
        Assert.Equal(
            isLoopback,
            Record.Exception(() => Access.ParseUrls(urls, mustBeLoopback: true)) is not BadRequestException
        );
    }

    [Theory]
    [InlineData("localhost:5080", null, true)]
    [InlineData("127.0.0.1:5080", "http://127.0.0.1:5080", true)]
    [InlineData("127.0.0.1:5080", "http://site.example", false)]
    [InlineData("site.example:5080", null, false)]
    public void Without_a_key_other_sites_pages_are_refused(string host, string? origin, bool isAllowed)
    {
        var context = new DefaultHttpContext
        {
            Request =
            {
                Scheme = "http",
                Host = new HostString(host),
                Headers = { Origin = origin },
            },
        };
        Assert.Equal(
            isAllowed,
            Record.Exception(() => Access.Check(context, apiKey: null)) is not FarmException
        );
    }
}
