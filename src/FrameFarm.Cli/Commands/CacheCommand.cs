using System.CommandLine;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Cli.Commands;

internal sealed class CacheCommand : Command
{
    private readonly CacheOptions _cache = new();
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print one JSON object",
        Recursive = true,
    };

    public CacheCommand()
        : base("cache", "Show what local renders have kept for reuse")
    {
        this.AddAll([.. _cache.All, _json]);
        SetAction((parsed, stop) => RunAsync(parsed, clear: false, stop));
        Add(new Command("show", "Show its place, size and limit") { Action = Action });

        var clear = new Command("clear", "Remove all that no running render needs");
        clear.SetAction((parsed, stop) => RunAsync(parsed, clear: true, stop));
        Add(clear);
    }

    private async Task RunAsync(ParseResult parsed, bool clear, CancellationToken stop)
    {
        using var cache = _cache.Open(parsed);
        if (clear)
        {
            await cache.TrimAsync(maxBytes: -1, stop);
        }

        var lengths = await cache.Store.ListResults().Select(entry => entry.Length).ToListAsync(stop);
        if (parsed.GetValue(_json))
        {
            Messages.Json(json =>
            {
                json.WriteString("folder", Path.GetFullPath(cache.Folder));
                json.WriteNumber("entries", lengths.Count);
                json.WriteNumber("bytes", lengths.Sum());
                json.WriteNumber("maxBytes", cache.MaxBytes);
            });
        }
        else
        {
            Console.WriteLine(
                $"{cache.Folder}: {Messages.Count(lengths.Count, "file")}, "
                    + $"{lengths.Sum() / 1e6:0.#} of {cache.MaxBytes / 1e6:0.#} MB"
            );
        }
    }
}
