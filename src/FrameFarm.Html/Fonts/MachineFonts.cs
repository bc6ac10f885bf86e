using System.Text.Json;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// The fonts installed on this machine. It records each face that it hands out, for
/// <see cref="RecordedFonts"/>.
/// </summary>
internal sealed class MachineFonts : IFontSource
{
    private readonly FontRecord _record = new([], []);
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _files = [];

    /// <summary>
    /// Gives the face of a family that is nearest to some traits. A test can stand in for another machine.
    /// </summary>
    public Func<string, FontTraits, InstalledFace?> Nearest { get; init; } = InstalledFace.Nearest;

    /// <summary>The folders that have hyphenation patterns, in the order in which they are searched.</summary>
    public IReadOnlyList<string>? PatternFolders { get; init; }

    /// <summary>The first of these families, or of their twins, that this machine has.</summary>
    public static string? FirstInstalled(IEnumerable<string> families) =>
        families
            .SelectMany(family => (string?[])[family, FamilyNames.Twin(family)])
            .FirstOrDefault(name =>
                name is not null && InstalledFace.Nearest(name, FontTraits.Regular) is not null
            );

    public FontFile? Find(string family, FontTraits traits)
    {
        if ((Nearest(family, traits) ?? NearestTwin(family, traits)) is not { } face)
        {
            return null;
        }

        var (weight, stretch, isItalic) = face.Traits;
        var name = FormattableString.Invariant(
            $"font:{family.ToLowerInvariant()} {weight} {stretch}%{(isItalic ? " italic" : "")}"
        );
        if (_files.TryAdd(name, face.File.Data))
        {
            _record.Faces.Add(new RecordedFace(family, face.Traits, name, face.File.Index));
        }

        return face.File;
    }

    public FontFile? FindFallback(FallbackRequest request)
    {
        var family = FamilyNames.Fallbacks(request).Concat(_record.Fallbacks).FirstOrDefault(HasCharacter);
        if (family is null && InstalledFace.FamilyWith(request.Character) is { } found && HasCharacter(found))
        {
            family = found;
            _record.Fallbacks.Add(found);
        }

        return family is null ? null : Find(family, FontTraits.Regular);

        bool HasCharacter(string name) => Nearest(name, FontTraits.Regular)?.Has(request.Character) == true;
    }

    public ReadOnlyMemory<byte>? FindHyphenation(string language)
    {
        var name = FontRecord.HyphenationName(language);
        if (!_files.ContainsKey(name) && InstalledPatterns.Read(language, PatternFolders) is { } bytes)
        {
            _files[name] = bytes;
        }

        return _files.TryGetValue(name, out var patterns) ? patterns : default(ReadOnlyMemory<byte>?);
    }

    /// <summary>
    /// The files used so far and a list of them, each under a name that starts with <c>font:</c>.
    /// </summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Record()
    {
        var index = JsonSerializer.SerializeToUtf8Bytes(_record, FontRecordJson.Default.FontRecord);
        return new Dictionary<string, ReadOnlyMemory<byte>>(_files) { [FontRecord.Name] = index };
    }

    private InstalledFace? NearestTwin(string family, FontTraits traits) =>
        FamilyNames.Twin(family) is { } twin ? Nearest(twin, traits) : null;
}
