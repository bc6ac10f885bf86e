using System.Text.Json;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Html.Fonts;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Recording;

/// <summary>A font that a page has asked for, as fonts.js reports it.</summary>
/// <param name="Families">Separated by commas, as in <c>font-family</c>.</param>
internal sealed record FontUse(string Families, float Weight, float Stretch = 100, bool IsItalic = false)
{
    /// <summary>
    /// Chromium needs these for its own controls, and a worker's text is not reported. Without any font it
    /// crashes.
    /// </summary>
    private static readonly FontUse[] Basic =
    [
        new("sans-serif, monospace, system-ui", Weight: 400) { Letters = "a" },
        new("sans-serif, monospace, system-ui", Weight: 700),
    ];

    public string Language { get; init; } = "";

    /// <summary>Those beyond ASCII, which may need other fonts.</summary>
    public string Letters { get; init; } = "";

    /// <summary>The letters that are to be shown in colour.</summary>
    public string Emoji { get; init; } = "";

    /// <summary>Gives a bundle all the installed fonts that a browser needs to paint it.</summary>
    public static Bundle AddFontsTo(Bundle bundle, IEnumerable<FontUse> uses)
    {
        var machine = new MachineFonts();
        foreach (var use in Basic.Concat(uses))
        {
            use.FindIn(machine);
        }

        var found = machine.Record();
        var added = new RecordedFonts(name => found[name]).Record;
        var kept = BrowserFonts.RecordIn(bundle);
        var record = new FontRecord(
            [.. kept.Faces.UnionBy(added.Faces, face => face.File)],
            [.. kept.Fallbacks.Union(added.Fallbacks)]
        );
        var files = found.Where(file => !bundle.Contents.Resources.ContainsKey(file.Key)).ToDictionary();
        files[FontRecord.Name] = JsonSerializer.SerializeToUtf8Bytes(
            record,
            FontRecordJson.Default.FontRecord
        );
        return bundle.With(files);
    }

    private void FindIn(MachineFonts machine)
    {
        var traits = new FontTraits(Weight, Stretch, IsItalic);
        var named = Families
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Append("serif")
            .Select(name => FamilyNames.Choices(FamilyNames.Parse(name)));
        var faces = named
            .Select(choices => choices.Select(family => machine.Find(family, traits)))
            .Select(files => files.FirstOrDefault(file => file is not null))
            .OfType<FontFile>()
            .Select(Typeface.Open)
            .ToList();
        foreach (var letter in Letters.EnumerateRunes())
        {
            if (!faces.Exists(face => face?.Has(letter.Value) is true))
            {
                machine.FindFallback(new FallbackRequest(letter.Value, Language));
            }
        }

        foreach (var letter in Emoji.EnumerateRunes())
        {
            machine.FindFallback(new FallbackRequest(letter.Value, Language, IsEmoji: true));
        }
    }
}
