using System.Text.Json;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// The fonts that <see cref="MachineFonts"/> recorded, with no need of any installed font. What was never
/// asked of the machine gets the nearest recorded face, so every answer depends on the record alone. Threads
/// may share it.
/// </summary>
internal sealed class RecordedFonts : IFontSource
{
    private readonly Func<string, ReadOnlyMemory<byte>?> _read;
    private readonly FontRecord _record;

    /// <param name="read">Gives the entries of <see cref="MachineFonts.Record"/>.</param>
    /// <exception cref="InvalidDataException">The record is damaged.</exception>
    public RecordedFonts(Func<string, ReadOnlyMemory<byte>?> read)
    {
        _read = read;
        _record = read(FontRecord.Name) is { } json ? Parse(json.Span) : new FontRecord([], []);
    }

    public FontRecord Record => _record;

    public FontFile? Find(string family, FontTraits traits)
    {
        var nearest = _record
            .Faces.Where(face => face.Family.Equals(family, StringComparison.OrdinalIgnoreCase))
            .MinBy(face => FaceMatching.Distance(TraitRange.Of(face.Traits), traits));
        return nearest is not null && _read(nearest.File) is { } data
            ? new FontFile(data, nearest.Index)
            : null;
    }

    public FontFile? FindFallback(FallbackRequest request) =>
        FamilyNames
            .Fallbacks(request)
            .Concat(_record.Fallbacks)
            .Select(family => Find(family, FontTraits.Regular))
            .FirstOrDefault(file => file is not null && Typeface.Open(file)?.Has(request.Character) == true);

    public ReadOnlyMemory<byte>? FindHyphenation(string language) =>
        _read(FontRecord.HyphenationName(language));

    private static FontRecord Parse(ReadOnlySpan<byte> json)
    {
        const string Damaged = "The bundle's list of fonts is damaged. Make the bundle again.";
        try
        {
            var record = JsonSerializer.Deserialize(json, FontRecordJson.Default.FontRecord);

            // The serializer checks that properties are not null, but not the items of lists.
            if (record is null || record.Faces.Contains(null!) || record.Fallbacks.Contains(null!))
            {
                throw new InvalidDataException(Damaged);
            }

            return record;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(Damaged, error);
        }
    }
}
