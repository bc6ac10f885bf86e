using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Values;

/// <summary>A grammar that is a choice of keywords.</summary>
internal sealed class Keywords(params (string Name, object Value)[] entries)
{
    /// <summary>Keywords that are valid but not drawn. They act as the first keyword does.</summary>
    public string[] Unsupported { get; init; } = [];

    /// <summary>
    /// Names an enumeration's members in their order, with spaces between them and bars between synonyms.
    /// </summary>
    public static Keywords InOrder(Type enumeration, string names, string unsupported = "") =>
        Numbered(names, unsupported, index => Enum.ToObject(enumeration, index));

    /// <summary>The keywords for false, a space, and those for true.</summary>
    public static Keywords Flag(string names, string unsupported = "") =>
        Numbered(names, unsupported, index => index == 1);

    public object? Read(ValueReader reader)
    {
        if (reader.Next is not { Kind: CssTokenKind.Ident } next)
        {
            return null;
        }

        foreach (var (name, value) in entries)
        {
            if (name == next.Name)
            {
                reader.Position++;
                return value;
            }
        }

        return reader.Keyword(Unsupported) is { } keyword
            ? reader.Unsupported($"'{keyword}'", entries[0].Value)
            : null;
    }

    /// <summary>The first keyword that stands for a value.</summary>
    public string? NameOf(object? value) => Array.Find(entries, entry => entry.Value.Equals(value)).Name;

    private static Keywords Numbered(string names, string unsupported, Func<int, object> valueOf)
    {
        var entries = new List<(string, object)>();
        var members = names.Split(' ');
        for (var index = 0; index < members.Length; index++)
        {
            foreach (var synonym in members[index].Split('|'))
            {
                entries.Add((synonym, valueOf(index)));
            }
        }

        return new([.. entries])
        {
            Unsupported = unsupported.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        };
    }
}
