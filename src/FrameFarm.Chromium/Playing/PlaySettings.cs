using System.Text.Json;
using System.Text.Json.Serialization;
using FrameFarm.Chromium.Sites;

namespace FrameFarm.Chromium.Playing;

/// <summary>Who paints a story's frames.</summary>
internal enum EngineChoice
{
    /// <summary>Skia, wherever it gives what Chromium does.</summary>
    Auto,
    Skia,
    Chromium,
}

internal enum PlayPurpose
{
    /// <summary>To find out how long the page is.</summary>
    Measure,
    Record,

    /// <summary>To capture its frames.</summary>
    Show,
}

/// <summary>
/// How a page is played. Its scripts get this as <c>settings</c>, which host.d.ts describes.
/// </summary>
internal sealed record PlaySettings
{
    public required string Name { get; init; }

    public required int Width { get; init; }

    public required int Height { get; init; }

    public required int FpsNumerator { get; init; }

    public required int FpsDenominator { get; init; }

    public required int Seed { get; init; }

    public required long Epoch { get; init; }

    public required JsonElement Vars { get; init; }

    /// <summary>
    /// Modules among the player's own that this kind of page needs as well, such as <c>lottie.js</c>.
    /// </summary>
    public IReadOnlyList<string> Modules { get; init; } = [];

    public PlayPurpose Purpose { get; init; }

    public EngineChoice Engine { get; init; }

    /// <summary>What the page's scripts take for <c>devicePixelRatio</c>.</summary>
    public double Scale { get; init; } = 1;

    public bool ReadsPixels { get; init; }

    public string FolderUrl { get; } = PageUrls.Folder;

    public string BarrierUrl { get; } = PageUrls.Barrier;
}

/// <summary>The JSON that passes between the host and the page's player, and that bundles keep.</summary>
internal static class PlayJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            RespectNullableAnnotations = true,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        };
}
