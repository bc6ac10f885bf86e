using System.Collections.Immutable;
using FrameFarm.Limits;

namespace FrameFarm.Animation.Expressions;

/// <summary>All that an expression can see: variables, seeded random numbers and a clock that stands still.</summary>
/// <param name="now">Gives the milliseconds since 1970, the same on every call.</param>
public sealed class Scope(long seed, Func<double> now)
{
    private const int MaxNesting = 32;

    private static readonly ImmutableDictionary<string, Value> Constants = ImmutableDictionary<string, Value>.Empty
        .Add("e", Math.E)
        .Add("pi", Math.PI)
        .Add("deg2rad", Math.PI / 180)
        .Add("rad2deg", 180 / Math.PI);

    private ImmutableDictionary<string, Value> _variables = Constants;
    private SeededRandom _random = new((ulong)seed);

    internal IEnumerable<string> Names => _variables.Keys.Order(StringComparer.Ordinal);

    /// <summary>The variables that a story or its user has named, as against those that the engine sets, at their first values.</summary>
    internal ImmutableSortedDictionary<string, Value> Declared { get; private set; } =
        ImmutableSortedDictionary.Create<string, Value>(StringComparer.Ordinal);

    /// <summary>The variables that are columns of a table. Each also answers to its name in another case or with other spacing.</summary>
    internal IReadOnlyList<string> Columns { get; set; } = [];

    /// <summary>The time at which the bundle was made, in milliseconds since 1970.</summary>
    public double Now => now();

    // The variables t, vot and vpt change for every track on every frame, so they stay out of the dictionary.
    internal double? Input { get; set; }

    internal double? Eased { get; set; }

    internal double? PathInput { get; set; }

    /// <summary>Keeps those of <c>t</c>, <c>vot</c> and <c>vpt</c> that a frame has set, for the expressions that come after it.</summary>
    internal void KeepChanging(Scope frame)
    {
        foreach (var (name, value) in (ReadOnlySpan<(string, double?)>)[("t", frame.Input), ("vot", frame.Eased), ("vpt", frame.PathInput)])
        {
            // A story's own variable of that name is worth more.
            if (value is { } number && !Declared.ContainsKey(name))
            {
                _variables = _variables.SetItem(name, number);
            }
        }
    }

    /// <summary>A copy that shares no later change, and whose random numbers depend only on the seed and the keys so far.</summary>
    internal Scope Fork(long key)
    {
        var copy = (Scope)MemberwiseClone();
        copy._random = _random.Branch(key);
        return copy;
    }

    /// <summary>At least 0 and less than 1.</summary>
    public double NextRandom() => _random.Next();

    /// <summary>Finds a variable. A dotted name looks inside objects.</summary>
    public Value? Find(string name)
    {
        var dot = name.LastIndexOf('.');
        if (dot < 0)
        {
            var changing = name switch { "t" => Input, "vot" => Eased, "vpt" => PathInput, _ => null };
            return changing is { } number ? new NumberValue(number) : Named(name);
        }

        var parts = name.Split('.');
        var value = Named(parts[0]);
        foreach (var part in parts.AsSpan(1))
        {
            value = (value as ObjectValue)?.Fields.GetValueOrDefault(part);
        }

        return value;
    }

    /// <summary>Does some work with more variables, and then gives their names back what they held before.</summary>
    internal T With<T>(IReadOnlyDictionary<string, Value> variables, Func<T> work)
    {
        var before = _variables;
        try
        {
            foreach (var (name, value) in variables)
            {
                Set(name, value);
            }

            return work();
        }
        finally
        {
            foreach (var name in variables.Keys.Select(name => name.Split('.')[0]))
            {
                _variables = before.TryGetValue(name, out var former) ? _variables.SetItem(name, former) : _variables.Remove(name);
            }
        }
    }

    internal void Declare(string name, Value value)
    {
        Set(name, value);
        Declared = Declared.ContainsKey(name) ? Declared : Declared.Add(name, value);
    }

    /// <summary>Sets a variable. A dotted name makes the objects that it needs.</summary>
    internal void Set(string name, Value value)
    {
        Budget.Check();
        var parts = name.Split('.');
        if (parts.Length > MaxNesting)
        {
            throw new AnimationException($"A variable's name may have at most {MaxNesting} parts.");
        }

        _variables = With(_variables, parts, value);
    }

    internal string? ColumnLike(string name) => Columns.FirstOrDefault(column => Spelling.Plain(column) == Spelling.Plain(name));

    private Value? Named(string name) => _variables.GetValueOrDefault(name)
        ?? (Columns.Count > 0 && ColumnLike(name) is { } column ? _variables.GetValueOrDefault(column) : null);

    private static ImmutableDictionary<string, Value> With(
        ImmutableDictionary<string, Value> fields, ReadOnlySpan<string> path, Value value)
    {
        if (path.Length > 1)
        {
            var inner = fields.GetValueOrDefault(path[0]) as ObjectValue ?? ObjectValue.Empty;
            value = new ObjectValue(With(inner.Fields, path[1..], value));
        }

        return fields.SetItem(path[0], value);
    }
}
