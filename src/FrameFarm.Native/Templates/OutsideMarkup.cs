using System.Collections.Immutable;
using System.Net;
using FrameFarm.Animation.Expressions;
using FrameFarm.Limits;

namespace FrameFarm.Native.Templates;

/// <summary>
/// Keeps the values from outside a story from becoming markup where an expression gives HTML. What the
/// story's author wrote, in the expression or in a variable, is markup there.
/// </summary>
internal sealed class OutsideMarkup(IEnumerable<Value> given, Budget budget)
{
    /// <summary>The longest come first, since one may hold another.</summary>
    private readonly List<string> _texts =
    [
        .. given.SelectMany(TextsIn).Where(HasMarkup).Distinct().OrderByDescending(text => text.Length),
    ];

    public Func<Scope, Value> Guard(Func<Scope, Value> expression) =>
        _texts.Count == 0 ? expression : scope => scope.Through(Escaped, expression);

    /// <summary>Whether it could start a tag or end an attribute.</summary>
    private static bool HasMarkup(string text) => text.AsSpan().ContainsAny('<', '"');

    private static IEnumerable<string> TextsIn(Value value) =>
        value switch
        {
            TextValue(var text) => [text],
            ListValue(var items) => items.SelectMany(TextsIn),
            ObjectValue(var fields) => fields
                .OrderBy(field => field.Key, StringComparer.Ordinal)
                .SelectMany(field => TextsIn(field.Value)),
            _ => [],
        };

    private Value Escaped(Value value) =>
        value switch
        {
            TextValue(var text) when HasMarkup(text) => _texts.Aggregate(text, EscapeIn),
            ListValue(var items) => new ListValue([.. items.Select(Escaped)]),
            ObjectValue(var fields) => new ObjectValue(
                fields.ToImmutableDictionary(field => field.Key, field => Escaped(field.Value))
            ),
            _ => value,
        };

    /// <summary>A story's own variable may have been made from the text, and so hold it.</summary>
    private string EscapeIn(string whole, string text)
    {
        budget.Check();
        return whole.Replace(text, WebUtility.HtmlEncode(text), StringComparison.Ordinal);
    }
}
