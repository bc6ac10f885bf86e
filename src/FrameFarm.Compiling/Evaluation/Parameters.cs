using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;

namespace FrameFarm.Stories.Reading;

/// <summary>
/// The <c>params</c> of a task, an oscillator or a path. A wrong one throws an error that names its line.
/// </summary>
public sealed class Parameters : IParameters
{
    private readonly Datum _owner;
    private readonly Datum? _fields;
    private readonly Evaluator _evaluator;

    /// <param name="owner">What is blamed when there are no fields at all.</param>
    internal Parameters(Datum owner, Datum? fields, Evaluator evaluator)
    {
        _owner = owner;
        _fields = fields;
        _evaluator = evaluator;
    }

    internal Datum? this[string name] => _fields?[name];

    /// <summary>A parameter, with its templates and expressions worked out.</summary>
    internal Datum? Settled(string name) => _evaluator.Settle(this[name]);

    /// <summary>Whether the story gives it.</summary>
    public bool Has(string name) => this[name] is not null;

    /// <inheritdoc/>
    public double Number(string name, double fallback) =>
        this[name] is { } given ? _evaluator.Number(given) : fallback;

    /// <summary>A whole number, which must lie within the bounds.</summary>
    public int WholeNumber(string name, int fallback, int least, int most) =>
        this[name] is { } given ? given.WholeNumber(_evaluator.Number(given), least, most) : fallback;

    /// <inheritdoc/>
    public Func<Scope, double> Formula(string name, double fallback) =>
        this[name] is { } given ? _evaluator.NumberFormula(given) : _ => fallback;

    /// <summary>Text, or the present value of an expression. Empty text counts as not given.</summary>
    public string Text(string name, string fallback) =>
        this[name] is { Content: not "" } given ? _evaluator.Text(given) : fallback;

    /// <summary>True or false.</summary>
    public bool Flag(string name, bool fallback) => Settled(name)?.Flag ?? fallback;

    /// <inheritdoc/>
    public string Choice(string name, params string[] choices) =>
        choices[Settled(name)?.Choice(choices) ?? 0];

    /// <summary>The parameters inside a field that is an object.</summary>
    public Parameters Within(string name) => new(_fields ?? _owner, this[name], _evaluator);

    /// <summary>An error to throw, which names the line of a parameter.</summary>
    public StoryException Error(string name, string message) =>
        (this[name] ?? _fields ?? _owner).Error(message);

    internal Datum Required(string name) =>
        _fields?.Required(name)
        ?? throw _owner.Error($"This needs \"params\" with the field \"{name}\". Add them.");
}
