using System.IO.Compression;
using System.Text;
using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Lottie;

/// <summary>
/// A .lottie file: a zip of animations with their images and fonts. Version 1 has them in <c>animations</c>
/// and <c>images</c>, and version 2 in <c>a</c>, <c>i</c> and <c>f</c>.
/// </summary>
internal sealed class DotLottie : IDisposable
{
    private const string ManifestName = "manifest.json";

    private readonly ZipArchive _zip;
    private readonly string _file;
    private readonly LimitSet _limits;

    /// <exception cref="InvalidDataException">The zip is damaged. So may any other call find.</exception>
    public DotLottie(ReadOnlyMemory<byte> content, string file, LimitSet limits)
    {
        _file = file;
        _limits = limits;
        var stream = new MemoryStream(content.ToArray());
        limits.Check(Limit.BundleSize, stream.Length);
        limits.Check(Limit.BundleFiles, ZipEnd.CountEntries(stream));
        _zip = new ZipArchive(stream);
        limits.Check(Limit.BundleFiles, _zip.Entries.Count);
        limits.Check(Limit.UnpackedSize, _zip.Entries.Sum(entry => (double)entry.Length));
        limits.CheckHeld(_zip.Entries.Sum(entry => entry.Length));
    }

    /// <summary>What the manifest asks for and will not get.</summary>
    public List<string> Warnings { get; } = [];

    public static bool IsOne(ReadOnlySpan<byte> content) => content.StartsWith("PK"u8);

    /// <param name="id">Null for the one that the manifest starts with.</param>
    public LottieAnimation Animation(string? id)
    {
        var manifest = ReadManifest();
        var listed = manifest.Required("animations");
        var ids = listed.AtLeastOneItem.Select(animation => animation.Required("id").Text).ToList();
        id ??= (manifest["initial"]?["animation"] ?? manifest["activeAnimationId"])?.Text ?? ids[0];
        if (!ids.Contains(id))
        {
            throw listed.Error($"There is no animation \"{id}\". {Spelling.Suggest(id, ids)}");
        }

        var chosen = listed.Items[ids.IndexOf(id)];
        if (
            (chosen["initialTheme"] ?? chosen["defaultTheme"] ?? manifest["initial"]?["stateMachine"])
            is not null
        )
        {
            Warnings.Add("Its theme or state machine is left out, and the animation plays as it was drawn.");
        }

        var entry = Find($"{id}.json", "a", "animations")
            ?? throw chosen.Error($"The file has no animations/{id}.json or a/{id}.json. Export it again.");
        return new LottieAnimation(Extract(entry), $"{_file}/{entry.FullName}", _limits);
    }

    /// <summary>
    /// An image or a font. Exporters leave the folder in its path as it was, so only its name counts.
    /// </summary>
    public byte[]? Asset(string path) =>
        Find(path.Split('/', '\\')[^1], "i", "images", "f", "fonts") is { } entry ? Extract(entry) : null;

    public void Dispose() => _zip.Dispose();

    private Datum ReadManifest()
    {
        var entry = _zip.GetEntry(ManifestName)
            ?? throw new StoryException(
                new Diagnostic(_file, $"This zip has no {ManifestName}, so it is no .lottie file.")
            );
        var name = $"{_file}/{ManifestName}";
        return JsonReader.Read(
            Encoding.UTF8.GetBytes(TextFile.Decode(Extract(entry), name)),
            name,
            new Budget(_limits)
        );
    }

    private ZipArchiveEntry? Find(string name, params string[] folders) =>
        _zip.Entries.FirstOrDefault(entry =>
            entry.FullName.Split('/', '\\') is [var folder, var own]
            && own == name
            && folders.Contains(folder)
        );

    private byte[] Extract(ZipArchiveEntry entry)
    {
        _limits.Check(Limit.StorySize, entry.Length);
        var content = new byte[entry.Length];
        using var stream = entry.Open();
        return stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false) == content.Length
            ? content
            : throw new InvalidDataException($"Its {entry.FullName} is cut short.");
    }
}
