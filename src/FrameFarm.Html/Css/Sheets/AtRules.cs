using System.Globalization;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>The at-rules that define something for properties to name.</summary>
internal static class AtRules
{
    public static FontFaceRule? FontFace(
        ValueList<CssToken> block,
        SourcePlace place,
        Warnings warnings,
        Budget budget
    )
    {
        var face = new FontFaceRule("", [], [], place.ToString());
        foreach (var descriptor in BlockParser.ReadContents(block).OfType<RawDeclaration>())
        {
            var reader = ValueReader.Alone(descriptor.Value, budget);
            if (Describe(face, descriptor.Name, reader, place.Source) is { } described && reader.AtEnd)
            {
                face = described;
            }
            else if (
                !NamePatterns.Match("font-display -*", descriptor.Name)
                && descriptor.Value.ToCss() is not ("normal" or "auto" or "100%")
            )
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

    public static List<Keyframe> Keyframes(ValueList<CssToken> block, SourceText source, Budget budget)
    {
        var frames = new List<Keyframe>();
        foreach (var rule in BlockParser.ReadRules(block).OfType<QualifiedRule>())
        {
            if (
                ValueReader.Alone(rule.Prelude, budget).Whole(reader => reader.CommaSeparated<float>(Offset))
                is ValueList<float> offsets
            )
            {
                frames.Add(
                    new(offsets, DeclarationBlock.Of(BlockParser.ReadContents(rule.Block), source, budget))
                );
            }
        }

        return frames;

        static object? Offset(ValueReader reader) =>
            reader.Take("from") ? 0f
            : reader.Take("to") ? 1f
            : reader.Percent(min: 0) is { } percent and <= 100 ? percent / 100
            : null;
    }

    public static RegisteredProperty Property(ValueList<CssToken> block)
    {
        var descriptors = BlockParser.ReadContents(block).OfType<RawDeclaration>().ToList();
        return new(Find("inherits") is not [{ Name: "false" }], Find("initial-value"));

        ValueList<CssToken>? Find(string name) =>
            descriptors.FindLast(descriptor => descriptor.Name == name)?.Value;
    }

    private static FontFaceRule? Describe(
        FontFaceRule face,
        string descriptor,
        ValueReader reader,
        SourceText source
    ) =>
        descriptor switch
        {
            "font-family" when FontGrammar.Family(reader) is FontFamily family => face with
            {
                Family = family.Name,
            },
            "font-weight" when Span(reader, FontGrammar.AbsoluteWeight) is { } weights => face with
            {
                Weight = weights,
            },
            "font-stretch" when Span(reader, FontGrammar.Width) is { } widths => face with
            {
                Stretch = widths,
            },
            "font-style" when reader.Keyword("normal", "italic", "oblique") is { } style => face with
            {
                Slant = Slant(style, reader),
            },
            "unicode-range" when UnicodeRanges(reader.TakeRest(), source) is { } ranges => face with
            {
                UnicodeRanges = ranges,
            },
            "src" => WithSources(face, reader, source.Folder),
            _ => null,
        };

    private static (float, float)? Span(ValueReader reader, Grammar grammar) =>
        reader.Several<float>(grammar) is { Count: <= 2 } ends ? (ends.Min(), ends.Max()) : null;

    /// <summary>A range of angles that takes in zero has the upright face too.</summary>
    private static FontSlant Slant(string style, ValueReader reader) =>
        style == "normal" || reader.Several<float>(each => each.Angle())?.Min() <= 0 ? FontSlant.Normal
        : style == "italic" ? FontSlant.Italic
        : FontSlant.Oblique;

    private static FontFaceRule WithSources(FontFaceRule face, ValueReader reader, string folder)
    {
        var urls = new List<string>();
        var names = new List<string>();
        foreach (var source in reader.TakeRest().Split(',').Select(reader.Over))
        {
            if (source.Url() is { } url)
            {
                var isLegacy =
                    source.Next is
                    { Name: "format", Children: [{ Name: "embedded-opentype" or "svg" or "eot" }] };
                urls.AddRange(isLegacy ? [] : [Resources.Resolve(folder, url)]);
            }
            else if (
                source.Function((name, arguments) => name == "local" ? FontGrammar.Family(arguments) : null)
                is FontFamily local
            )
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

    /// <summary>
    /// Read from the text, because the tokenizer takes <c>U+1E00</c> for a name and a number.
    /// </summary>
    private static ValueList<(int, int)>? UnicodeRanges(ValueList<CssToken> tokens, SourceText source)
    {
        var ranges = new List<(int, int)>();
        foreach (var range in tokens.Split(','))
        {
            var text = range.IsEmpty ? "" : source.Text[range[0].Start..range[^1].End];
            if (
                text is not ['U' or 'u', '+', .. var digits]
                || digits.Split('-') is not { Length: <= 2 } ends
                || Hex(ends[0].Replace('?', '0')) is not { } first
                || Hex(ends[^1].Replace('?', 'F')) is not { } last
            )
            {
                return null;
            }

            ranges.Add((first, last));
        }

        return new ValueList<(int, int)>([.. ranges]);

        static int? Hex(string digits) =>
            digits.Length <= 6
            && int.TryParse(
                digits,
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out var code
            )
                ? code
                : null;
    }
}
