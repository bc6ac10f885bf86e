using FrameFarm.Farm.Client;

namespace FrameFarm.Cli.Tests.Clients;

/// <summary>One real server with a key, and the folder of a user who knows it.</summary>
public sealed class SharedFarm : IAsyncLifetime
{
    internal const string Key = "a key";

    /// <summary>It shows a name, an amount and a picture, for one frame.</summary>
    internal const string Card = """
        width: 96
        height: 48
        fps: 1
        inputs:
          name: {type: text, required: true, description: Who it is for}
          spent: {type: number}
          avatar: {type: image}
        vars: {spent: 1, avatar: red.svg}
        scenes:
          - {html: '<img src="{{avatar}}"> {{name}} {{spent}}', duration: 1s}
        """;

    public string Url { get; private set; } = "";

    public HttpFarmClient Client { get; private set; } = null!;

    internal Workplace Place { get; } = new() { Variables = { ["FRAMEFARM_API_KEY"] = Key } };

    public async ValueTask InitializeAsync()
    {
        (_, Url) = await Place.HostAsync("serve");
        Place.Variables["FRAMEFARM_FARM"] = Url;
        Client = new HttpFarmClient(Url, Key);
        Place.Folder.Write("card/story.yaml", Card);
        Place.Folder.Write("card/red.svg", Square("red"));
        Place.Folder.Write("blue.svg", Square("blue"));
    }

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return Place.DisposeAsync();
    }

    internal static string Square(string colour) =>
        $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">
              <path d="M0 0h9v9H0z" fill="{colour}"/>
            </svg>
            """;
}
