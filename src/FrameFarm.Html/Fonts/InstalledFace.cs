using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using SkiaSharp;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// A face on this machine. Its file is read when first needed, and once for the whole process.
/// </summary>
internal sealed class InstalledFace
{
    /// <summary>
    /// The percentages of OpenType's width classes 1 to 9 (<c>usWidthClass</c> in the OS/2 table).
    /// </summary>
    private static readonly float[] Stretches = [50, 62.5f, 75, 87.5f, 100, 112.5f, 125, 150, 200];

    private static readonly ConcurrentDictionary<string, InstalledFace[]> Families = new(
        StringComparer.OrdinalIgnoreCase
    );

    private readonly SKTypeface _typeface;
    private readonly Lazy<FontFile> _file;

    private InstalledFace(SKTypeface typeface)
    {
        _typeface = typeface;
        _file = new Lazy<FontFile>(Read);
        var stretch = Stretches[Math.Clamp(typeface.FontWidth, 1, Stretches.Length) - 1];
        Traits = new FontTraits(typeface.FontWeight, stretch, typeface.FontSlant != SKFontStyleSlant.Upright);
    }

    public FontTraits Traits { get; }

    public FontFile File => _file.Value;

    public static InstalledFace? Nearest(string family, FontTraits traits) =>
        Families
            .GetOrAdd(family, List)
            .MinBy(face => FaceMatching.Distance(TraitRange.Of(face.Traits), traits));

    /// <summary>Asks the system for any family that has the character.</summary>
    public static string? FamilyWith(int character) =>
        SKFontManager.Default.MatchCharacter(null, ["en"], character)?.FamilyName;

    public bool Has(int character)
    {
        using var font = new SKFont(_typeface);
        return font.ContainsGlyph(character);
    }

    private static InstalledFace[] List(string family)
    {
        using var styles = SKFontManager.Default.GetFontStyles(family);
        var typefaces = Enumerable
            .Range(0, styles.Count)
            .Select(styles.CreateTypeface)
            .Where(face => face is { TableCount: > 0 })
            .ToList();

        // Fontconfig adds look-alikes, which are dropped. It lists "DejaVu Sans Condensed" under "DejaVu
        // Sans", which is kept.
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        var kept = typefaces.FindAll(face => face.FamilyName.Equals(family, AnyCase));
        if (kept.Count == 0)
        {
            kept = typefaces.FindAll(face => family.StartsWith(face.FamilyName, AnyCase));
        }

        return [.. kept.Select(face => new InstalledFace(face))];
    }

    private FontFile Read()
    {
        using var stream = _typeface.OpenStream(out var index);
        var bytes = GC.AllocateUninitializedArray<byte>(stream.Length, pinned: true);
        stream.Read(Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0), bytes.Length);

        // The upper half names an instance of a variable font, whose axes are set from the style instead.
        return new FontFile(bytes, index & 0xFFFF);
    }
}
