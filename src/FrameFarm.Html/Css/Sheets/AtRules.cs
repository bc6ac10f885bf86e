using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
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

    /// <summary>Null if the rule is not valid.</summary>
    /// <remarks>See https://drafts.css-houdini.org/css-properties-values-api/#at-property-rule.</remarks>
    public static RegisteredProperty? Property(ValueList<CssToken> block, ValueContext context)
    {
        var descriptors = BlockParser.ReadContents(block).OfType<RawDeclaration>().ToList();
        var syntax = Find("syntax") is [{ Kind: CssTokenKind.String } text]
            ? PropertySyntax.Parse(text.Text)
            : null;
        if (syntax is null || Find("inherits") is not [{ Name: "true" or "false" } inherits])
        {
            return null;
        }

        var initial = Find("initial-value") is { } written ? syntax.Compute(written, context) : null;
        var isComplete = initial is not null || syntax == PropertySyntax.Universal;
        return isComplete ? new RegisteredProperty(syntax, inherits.Is("true"), initial) : null;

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
