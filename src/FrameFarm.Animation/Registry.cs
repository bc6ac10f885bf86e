using System.Diagnostics.CodeAnalysis;

namespace FrameFarm.Animation;

/// <summary>The things of one kind that a story can name, such as easings or functions.</summary>
/// <param name="kind">What errors call an entry.</param>
/// <param name="firstNumber">
/// A story may give an entry's number for its name. Entries count up from here as they are added.
/// </param>
public sealed class Registry<T>(string kind, int firstNumber = 0)
    where T : class
{
    private readonly OrderedDictionary<string, T> _entries = [];

    /// <summary>The names of all entries.</summary>
    public IEnumerable<string> Names => _entries.Keys;

    /// <summary>Adds an entry, or replaces the one of that name.</summary>
    public void Add(string name, T entry) => _entries[name] = entry;

    /// <exception cref="AnimationException">Nothing has that name.</exception>
    internal void AddAlias(string alias, string name) => Add(alias, Find(name));

    internal bool TryFind(string name, [NotNullWhen(true)] out T? entry) =>
        _entries.TryGetValue(name, out entry);

    /// <summary>The entry of that name.</summary>
    /// <exception cref="AnimationException">Nothing has that name.</exception>
    public T Find(string name) =>
        TryFind(name, out var entry)
            ? entry
            : throw new AnimationException($"There is no {kind} \"{name}\". {Spelling.Suggest(name, Names)}");

    /// <summary>The name that a number stands for, if any.</summary>
    internal string? NameOf(double number) =>
        double.IsInteger(number) && number >= firstNumber && number < firstNumber + _entries.Count
            ? _entries.GetAt((int)number - firstNumber).Key
            : null;
}
