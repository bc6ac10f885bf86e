using System.Globalization;

namespace FrameFarm.Animation.Expressions;

/// <summary>Follows the parts of a dotted name into objects and lists.</summary>
internal static class FieldPath
{
    /// <summary>Null if a field on the way is missing.</summary>
    public static Value? Follow(Value? value, ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            value = FieldOf(value, name);
        }

        return value;
    }

    /// <summary>What may have been meant by a name that leads to nothing. Null if nothing is near.</summary>
    /// <param name="variables">The names of those that there are.</param>
    public static string? Advice(string name, Func<string, Value?> find, IEnumerable<string> variables)
    {
        if (find($"item.{name}") is not null)
        {
            return $"Did you mean \"item.{name}\"?";
        }

        var dot = name.LastIndexOf('.');
        if (dot <= 0 || find(name[..dot]) is not { } owner)
        {
            return Spelling.Nearest(name, variables) is { } nearest ? $"Did you mean \"{nearest}\"?" : null;
        }

        var (path, field) = (name[..dot], name[(dot + 1)..]);
        return owner switch
        {
            ListValue or TextValue when field == "length" => $"Write the expression length({path}).",
            ListValue => $"Not every item of \"{path}\" has the field \"{field}\".",
            ObjectValue(var fields) =>
                $"\"{path}\" has no such field. {Spelling.Suggest(field, fields.Keys.Order(StringComparer.Ordinal))}",
            _ => $"\"{path}\" is {owner.Kind}, which has no fields.",
        };
    }

    private static Value? FieldOf(Value? value, string name) =>
        value switch
        {
            ObjectValue(var fields) => fields.GetValueOrDefault(name),
            ListValue(var items) when IsIndex(name, out var index) => items.ElementAtOrDefault(index),
            ListValue(var items) => FieldOfEach(items, name),
            _ => null,
        };

    private static bool IsIndex(string name, out int index) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out index);

    /// <summary>All must have it, or two lists from the same items would no longer line up.</summary>
    private static ListValue? FieldOfEach(IReadOnlyList<Value> items, string name)
    {
        var fields = items.Select(item => FieldOf(item, name)).OfType<Value>().ToList();
        return fields.Count == items.Count ? new ListValue(fields) : null;
    }
}
