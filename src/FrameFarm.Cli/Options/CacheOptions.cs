using System.CommandLine;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Rendering;

namespace FrameFarm.Cli.Options;

/// <summary>The options that say where the cache is and how large it may grow.</summary>
internal sealed class CacheOptions
{
    private readonly Option<string> _folder = new("--cache-dir")
    {
        Description = "Where results are kept for reuse [default: ~/.cache/framefarm]",
        HelpName = "dir",
        Recursive = true,
    };

    private readonly Option<string> _size = new("--cache-size")
    {
        Description = "Its limit [default: 5GB]",
        HelpName = "size",
        Recursive = true,
    };

    public Option[] All => [_folder, _size];

    public RenderCache Open(ParseResult parsed) => new(parsed.Setting(_folder), parsed.Size(_size));
}
