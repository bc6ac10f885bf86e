using System.Collections.Immutable;
using FrameFarm.Limits;

namespace FrameFarm.Animation.Expressions;

/// <summary>
/// All that an expression can see: variables, seeded random numbers and a clock that stands still.
/// </summary>
public sealed class Scope
{
    private const int MaxNesting = 32;

    private static readonly VariableTable Constants = VariableTable
        .Empty.With("e", Math.E)
        .With("pi", Math.PI)
        .With("deg2rad", Math.PI / 180)
        .With("rad2deg", 180 / Math.PI);

    private readonly Func<double> _now;
    private VariableTable _variables = Constants;
    private SeededRandom _random;
    private Func<Value, Value>? _filter;

    /// <summary>Has only the constants, such as <c>pi</c>.</summary>
    /// <param name="now">Gives the milliseconds since 1970, the same on every call.</param>
    public Scope(long seed, Func<double> now)
        : this(seed, now, new Budget(LimitSet.FromEnvironment())) { }

    internal Scope(long seed, Func<double> now, Budget budget)
    {
        _random = new SeededRandom((ulong)seed);
        _now = now;
        Budget = budget;
    }

    /// <summary>That of the story whose expressions see this scope.</summary>
    internal Budget Budget { get; }

    internal IEnumerable<string> Names => _variables.Names.Order(StringComparer.Ordinal);

    /// <summary>
    /// The variables that a story or its user has named, as against those that the engine sets, at their
    /// first values.
    /// </summary>
    internal ImmutableSortedDictionary<string, Value> Declared { get; private set; } =
        ImmutableSortedDictionary.Create<string, Value>(StringComparer.Ordinal);

    /// <summary>
    /// The variables that are columns of a table. Each also answers to its name in another case or with other
    /// spacing.
    /// </summary>
    internal IReadOnlyList<string> Columns { get; set; } = [];

    /// <summary>
    /// Whether functions take text for a number and a number for text, since a table's cell may be read as
    /// either. ABeamer's expressions refuse that.
    /// </summary>
    internal bool ConvertsArguments { get; set; }

    /// <summary>The time at which the bundle was made, in milliseconds since 1970.</summary>
    public double Now => _now();

    // The variables t, vot and vpt change for every track on every frame, so they stay out of the table.
    internal double? Input { get; set; }

    internal double? Eased { get; set; }

    internal double? PathInput { get; set; }

    /// <summary>The story's time in seconds, for an expression that is worked out at every instant.</summary>
    internal double? Instant { get; set; }

    /// <summary>
    /// Keeps those of <c>t</c>, <c>vot</c> and <c>vpt</c> that a frame has set, for the expressions that come
    /// after it.
    /// </summary>
    internal void KeepChanging(Scope frame)
    {
        Keep("t", frame.Input);
        Keep("vot", frame.Eased);
        Keep("vpt", frame.PathInput);

        void Keep(string name, double? value)
        {
            // A story's own variable of that name is worth more.
            if (value is { } number && !Declared.ContainsKey(name))
            {
                _variables = _variables.With(name, number);
            }
        }
    }

    /// <summary>
    /// A copy that shares no later change, and whose random numbers depend only on the seed and the keys so
    /// far.
    /// </summary>
    internal Scope Fork(long key)
    {
        var copy = (Scope)MemberwiseClone();
        copy._random = _random.Branch(key);
        return copy;
    }

    /// <summary>At least 0 and less than 1.</summary>
    public double NextRandom() => _random.Next();

    /// <summary>
    /// Finds a variable. A dotted name looks inside objects, and inside each item of a list.
    /// </summary>
    public Value? Find(string name)
    {
        var value = FindUnfiltered(name);
        return value is null || _filter is null ? value : _filter(value);
    }

    /// <summary>Works out a formula that sees each variable as a filter leaves it.</summary>
    internal Value Through(Func<Value, Value> filter, Func<Scope, Value> formula)
    {
        _filter = filter;
        try
        {
            return formula(this);
        }
        finally
        {
            _filter = null;
        }
    }

    private Value? FindUnfiltered(string name)
    {
        if (!name.Contains('.'))
        {
            var changing = name switch
            {
                "t" => Input,
                "vot" => Eased,
                "vpt" => PathInput,
                _ => null,
            };
            return changing is { } number ? new NumberValue(number) : Named(name);
        }

        var parts = name.Split('.');
        return FieldPath.Follow(Named(parts[0]), parts.AsSpan(1));
    }

    /// <summary>
    /// Does some work with more variables, and then gives their names back what they held before.
    /// </summary>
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
                _variables = _variables.With(name, before[name]);
            }
        }
    }

    internal void With(IReadOnlyDictionary<string, Value> variables, Action work) => With(variables, () =>
        {
            work();
            return true;
        });

    internal void Declare(string name, Value value)
    {
        Set(name, value);
        if (!Declared.ContainsKey(name))
        {
            Declared = Declared.Add(name, value);
        }
    }

    /// <summary>Sets a variable. A dotted name makes the objects that it needs.</summary>
    internal void Set(string name, Value value)
    {
        Budget.Check();
        ReadOnlySpan<string> parts = name.Contains('.') ? name.Split('.') : [name];
        if (parts.Length > MaxNesting)
        {
            throw new AnimationException($"A variable's name may have at most {MaxNesting} parts.");
        }

        var variable = WithField(_variables[parts[0]], parts[1..], value);
        _variables = _variables.With(parts[0], variable);
    }

    internal string? ColumnLike(string name) =>
        Columns.FirstOrDefault(column => Spelling.Plain(column) == Spelling.Plain(name));

    private Value? Named(string name)
    {
        var value = _variables[name];
        if (value is null && Columns.Count > 0 && ColumnLike(name) is { } column)
        {
            return _variables[column];
        }

        return value;
    }

    /// <summary>What a variable becomes when the field at the end of a path is set.</summary>
    private static Value WithField(Value? former, ReadOnlySpan<string> path, Value value)
    {
        if (path is not [var name, .. var rest])
        {
            return value;
        }

        var fields = (former as ObjectValue ?? ObjectValue.Empty).Fields;
        var field = WithField(fields.GetValueOrDefault(name), rest, value);
        return new ObjectValue(fields.SetItem(name, field));
    }
}
