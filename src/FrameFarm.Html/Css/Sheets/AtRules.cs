using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>Reads <c>@keyframes</c> and <c>@property</c>.</summary>
internal static class AtRules
{
    /// <summary>A keyframe whose selector is not valid is left out.</summary>
    public static List<Keyframe> Keyframes(ValueList<CssToken> block, SourceText source, Budget budget)
    {
        var frames = new List<Keyframe>();
        foreach (var rule in BlockParser.ReadRules(block).OfType<QualifiedRule>())
        {
            var selector = ValueReader.Alone(rule.Prelude, budget);
            if (selector.Whole(reader => reader.CommaSeparated<float>(Offset)) is ValueList<float> offsets)
            {
                var declarations = DeclarationBlock.Of(BlockParser.ReadContents(rule.Block), source, budget);
                frames.Add(new Keyframe(offsets, declarations));
            }
        }

        return frames;
    }

    /// <summary>
    /// The <c>syntax</c> is not read: a registered property is mixed by what its values look like.
    /// </summary>
    public static RegisteredProperty Property(ValueList<CssToken> block)
    {
        var descriptors = BlockParser.ReadContents(block).OfType<RawDeclaration>().ToList();
        var isInherited = Find("inherits") is not [{ Name: "false" }];
        return new RegisteredProperty(isInherited, Find("initial-value"));

        ValueList<CssToken>? Find(string name) =>
            descriptors.FindLast(descriptor => descriptor.Name == name)?.Value;
    }

    private static object? Offset(ValueReader reader)
    {
        if (reader.Keyword("from", "to") is { } end)
        {
            return end == "from" ? 0f : 1f;
        }

        return reader.Percent(min: 0) is { } percent and <= 100 ? percent / 100 : null;
    }
}
