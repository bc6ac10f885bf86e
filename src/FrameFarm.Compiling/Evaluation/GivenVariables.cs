using System.Text;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Files;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>The variables that come from outside a story, before they are fixed in its bundle.</summary>
internal sealed class GivenVariables
{
    private readonly SortedDictionary<string, Datum> _values = new(StringComparer.Ordinal);
    private readonly List<string>? _columns;

    /// <param name="texts">Variables that hold text, and that win over those in the JSON.</param>
    /// <param name="columns">Those that come from a row of a table.</param>
    public GivenVariables(
        string? json,
        IReadOnlyDictionary<string, string> texts,
        IReadOnlyList<string>? columns,
        Budget budget
    )
    {
        _columns = columns?.ToList();
        var given = SavedText.Decode(Encoding.UTF8.GetBytes(json ?? "{}")).Text;
        foreach (var (name, datum) in StoryVariables.In(Encoding.UTF8.GetBytes(given), budget))
        {
            _values[name] = datum;
        }

        foreach (var (name, text) in texts)
        {
            _values[StoryVariables.CamelCase(name)] = new Datum(text, "--var");
        }
    }

    public IReadOnlyDictionary<string, Datum> Values => _values;

    /// <inheritdoc cref="Scope.Columns"/>
    public IReadOnlyList<string>? Columns => _columns;

    /// <summary>Whether a value is null or only white space, as that of an empty cell is.</summary>
    public static bool IsBlank(Datum value) =>
        value.Content is null || (value.Content is string text && string.IsNullOrWhiteSpace(text));

    /// <summary>The variable of just this name, or else the column that spells it another way.</summary>
    public Datum? Find(string name)
    {
        var column = _columns?.Find(column => Spelling.Plain(column) == Spelling.Plain(name));
        return _values.GetValueOrDefault(name) ?? _values.GetValueOrDefault(column ?? name);
    }

    /// <summary>Gives a variable the name and the value that the story is to see.</summary>
    /// <param name="value">Null to leave it unset.</param>
    public void Replace(string givenName, string name, Datum? value)
    {
        _values.Remove(givenName);
        if (value is not null)
        {
            _values[name] = value;
        }

        if (_columns?.IndexOf(givenName) is >= 0 and var column)
        {
            _columns[column] = name;
        }
    }

    /// <summary>
    /// One JSON object for them all, in which the order of the options makes no difference.
    /// </summary>
    public byte[] ToJson() =>
        ValueJson.ObjectOf(_values.Select(one => KeyValuePair.Create(one.Key, ValueOf(one.Key))));

    private Value ValueOf(string name) =>
        StoryVariables.Blaming(name, () => _values[name].ToValue(asTyped: true));
}
