using System.Globalization;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>Reads <c>@font-face</c>: https://www.w3.org/TR/css-fonts-4/#font-face-rule.</summary>
internal static class FontFaceReader
{
    /// <summary>As in U+10FFFF, the last code point.</summary>
    private const int MostHexDigits = 6;

    /// <summary>Null, with a warning, if the rule names no family or no source that can be used.</summary>
    public static FontFaceRule? Read(
        ValueList<CssToken> block,
        SourcePlace place,
        Warnings warnings,
        Budget budget
    )
    {
        var face = new FontFaceRule(Family: "", Urls: [], LocalNames: [], place.ToString());
        foreach (var descriptor in BlockParser.ReadContents(block).OfType<RawDeclaration>())
        {
            var reader = ValueReader.Alone(descriptor.Value, budget);
            if (WithDescriptor(face, descriptor.Name, reader, place.Source) is { } described && reader.AtEnd)
            {
                face = described;
            }
            else if (!ChangesNothing(descriptor))
            {
                warnings.Warn(
                    place.Source.PlaceOf(descriptor.Start),
                    $"This {descriptor.Name} of @font-face is not supported, and is ignored."
                );
            }
        }

        if (face.Family.Length > 0 && face.Urls.Count + face.LocalNames.Count > 0)
        {
            return face;
        }

        warnings.Warn(
            face.Place,
            "@font-face needs a font-family, and a src that is a TTF, OTF, WOFF or WOFF2 file. It is ignored."
        );
        return null;
    }

    /// <summary>No frame is drawn before its fonts have loaded, and these values are the defaults.</summary>
    private static bool ChangesNothing(RawDeclaration descriptor) =>
        NamePatterns.Match("font-display -*", descriptor.Name)
        || descriptor.Value.ToCss() is "normal" or "auto" or "100%";

    private static FontFaceRule? WithDescriptor(
        FontFaceRule face,
        string descriptor,
        ValueReader reader,
        SourceText source
    )
    {
        switch (descriptor)
        {
            case "font-family" when FontGrammar.Family(reader) is FontFamily family:
                return face with { Family = family.Name };
            case "font-weight" when Range(reader, FontGrammar.AbsoluteWeight) is { } weights:
                return face with { Weight = weights };
            case "font-stretch" when Range(reader, FontGrammar.Width) is { } widths:
                return face with { Stretch = widths };
            case "font-style" when reader.Keyword("normal", "italic", "oblique") is { } style:
                return face with { Slant = Slant(style, reader) };
            case "unicode-range" when UnicodeRanges(reader.TakeRest(), source) is { } ranges:
                return face with { UnicodeRanges = ranges };
            case "src":
                return WithSources(face, reader, source.Folder);
            default:
                return null;
        }
    }

    /// <summary>One value, or two in either order.</summary>
    private static (float, float)? Range(ValueReader reader, Grammar grammar) =>
        reader.Several<float>(grammar) is { Count: <= 2 } ends ? (ends.Min(), ends.Max()) : null;

    private static FontSlant Slant(string style, ValueReader reader)
    {
        // A range of angles that takes in zero has the upright face too.
        if (style == "normal" || reader.Several<float>(each => each.Angle())?.Min() <= 0)
        {
            return FontSlant.Normal;
        }

        return style == "italic" ? FontSlant.Italic : FontSlant.Oblique;
    }

    private static FontFaceRule WithSources(FontFaceRule face, ValueReader reader, string folder)
    {
        var urls = new List<string>();
        var names = new List<string>();
        foreach (var source in reader.TakeRest().Split(',').Select(reader.Over))
        {
            if (source.Url() is { } url)
            {
                if (!IsLegacyFormat(source.Next))
                {
                    urls.Add(Resources.Resolve(folder, url));
                }
            }
            else if (source.Function(LocalFamily) is FontFamily local)
            {
                names.Add(local.Name);
            }
        }

        return face with
        {
            Urls = [.. urls],
            LocalNames = [.. names],
        };
    }

    private static bool IsLegacyFormat(CssToken? hint) =>
        hint is { Name: "format", Children: [{ Name: "embedded-opentype" or "svg" or "eot" }] };

    private static object? LocalFamily(string function, ValueReader arguments) =>
        function == "local" ? FontGrammar.Family(arguments) : null;

    /// <summary>
    /// Read from the text, because the tokenizer takes <c>U+1E00</c> for a name and a number.
    /// </summary>
    private static ValueList<(int, int)>? UnicodeRanges(ValueList<CssToken> tokens, SourceText source)
    {
        var ranges = new List<(int, int)>();
        foreach (var written in tokens.Split(','))
        {
            var text = written.IsEmpty ? "" : source.Text[written[0].Start..written[^1].End];
            if (UnicodeRange(text) is not { } range)
            {
                return null;
            }

            ranges.Add(range);
        }

        return new ValueList<(int, int)>([.. ranges]);
    }

    /// <summary>
    /// As in <c>U+26</c>, <c>U+0-7F</c> or <c>U+4??</c>, where a question mark is any digit.
    /// </summary>
    private static (int First, int Last)? UnicodeRange(string text)
    {
        if (text is not ['U' or 'u', '+', .. var digits])
        {
            return null;
        }

        var ends = digits.Split('-');
        var first = Hex(ends[0].Replace('?', '0'));
        var last = Hex(ends[^1].Replace('?', 'F'));
        return ends.Length > 2 || first is null || last is null ? null : (first.Value, last.Value);
    }

    private static int? Hex(string digits)
    {
        var isHex = int.TryParse(
            digits,
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out var code
        );
        return isHex && digits.Length <= MostHexDigits ? code : null;
    }
}
