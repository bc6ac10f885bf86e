namespace FrameFarm.Html.Highlighting;

/// <summary>
/// The kinds of token and their colours. The classes are those of highlight.js, so its themes work.
/// </summary>
internal static class CodeLook
{
    /// <summary>
    /// Each colour leans to that of the text round it, so that it can be read on light and on dark. In a
    /// layer, the rules give way to any of the story's own.
    /// </summary>
    public const string Sheet = """
        @layer framefarm-code {
          ff-token { color: color-mix(in oklab, var(--ff-token-hue, currentcolor) 75%, currentcolor) }
          .hljs-keyword, .hljs-meta, .hljs-name, .hljs-deletion { --ff-token-hue: #ff3d71 }
          .hljs-string, .hljs-addition { --ff-token-hue: #1fbf5f }
          .hljs-number, .hljs-literal, .hljs-regexp { --ff-token-hue: #ff8a1f }
          .hljs-title, .hljs-section { --ff-token-hue: #a470ff }
          .hljs-type, .hljs-built_in { --ff-token-hue: #00b8c9 }
          .hljs-attr { --ff-token-hue: #3d94ff }
          .hljs-comment { --ff-token-hue: #7d8590 }
        }
        """;

    /// <summary>
    /// TextMate's scopes by how they start, each before any shorter one that would match too. A null kind is
    /// plain text.
    /// </summary>
    private static readonly (string Scope, string? Kind)[] Kinds =
    [
        ("comment", "comment"),
        ("string.regexp", "regexp"),
        ("string", "string"),
        ("constant.numeric", "number"),
        ("constant.character.escape", "regexp"),
        ("constant", "literal"),
        ("keyword.other.unit", "number"),
        ("keyword.operator.new", "keyword"),
        ("keyword.operator.expression", "keyword"),
        ("keyword.operator.logical.python", "keyword"),
        ("keyword.operator", "operator"),
        ("keyword.control.directive", "meta"),
        ("keyword", "keyword"),
        ("storage", "keyword"),
        ("variable.language", "keyword"),
        ("entity.name.tag.yaml", "attr"),
        ("entity.name.tag", "name"),
        ("entity.name.function", "title"),
        ("entity.name.section", "section"),
        ("entity.name.type", "type"),
        ("entity.name.class", "type"),
        ("entity.other.inherited-class", "type"),
        ("entity.other.attribute-name", "attr"),
        ("support.type.property-name", "attr"),
        ("support.type", "type"),
        ("support.class", "type"),
        ("support.constant", "literal"),
        ("support.function", "built_in"),
        ("meta.function-call.generic", "title"),
        ("markup.heading", "section"),
        ("markup.inserted", "addition"),
        ("markup.deleted", "deletion"),
        ("markup.inline.raw", "string"),
        ("meta.diff", "meta"),
        ("meta.template.expression", null),
        ("meta.embedded", null),
    ];

    /// <summary>The element is not a span, which a story's own selectors would be likely to match.</summary>
    public static string Markup(string kind, string html) =>
        $"<ff-token class=\"hljs-{kind}\">{html}</ff-token>";

    /// <param name="scopes">From the outermost. The innermost that is known decides.</param>
    public static string? KindOf(IEnumerable<string> scopes)
    {
        foreach (var scope in scopes.Reverse())
        {
            var known = Array.Find(Kinds, each =>
                $"{scope}.".StartsWith($"{each.Scope}.", StringComparison.Ordinal)
            );
            if (known.Scope is not null)
            {
                return known.Kind;
            }
        }

        return null;
    }
}
