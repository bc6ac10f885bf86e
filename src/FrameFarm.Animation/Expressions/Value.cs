using System.Collections.Immutable;

namespace FrameFarm.Animation.Expressions;

/// <summary>
/// What a variable holds or an expression gives. <see cref="object.ToString"/> prints it as JavaScript would.
/// </summary>
public abstract record Value
{
    private protected Value() { }

    /// <summary>The kind of value, as an error would name it.</summary>
    public abstract string Kind { get; }

    /// <summary>Makes a <see cref="NumberValue"/>.</summary>
    public static implicit operator Value(double number) => new NumberValue(number);

    /// <summary>Makes a <see cref="TextValue"/>.</summary>
    public static implicit operator Value(string text) => new TextValue(text);

    /// <summary>Makes a list of numbers.</summary>
    public static Value Of(IEnumerable<double> numbers) =>
        new ListValue([.. numbers.Select(number => new NumberValue(number))]);

    /// <summary>The number, or the one that the printed value starts with, or NaN.</summary>
    public double ToNumber() => this is NumberValue(var number) ? number : JsNumber.ParseFloat(ToString());
}

/// <summary>A number, which is written as JavaScript would write it.</summary>
public sealed record NumberValue(double Number) : Value
{
    /// <inheritdoc/>
    public override string Kind => "a number";

    /// <summary>
    /// How a variable's number was typed, where it would print otherwise, as <c>1.50</c> and
    /// <c>yes</c> would.
    /// </summary>
    internal string? Typed { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Typed ?? JsNumber.Format(Number);
}

/// <summary>A piece of text.</summary>
public sealed record TextValue(string Text) : Value
{
    /// <inheritdoc/>
    public override string Kind => "text";

    /// <inheritdoc/>
    public override string ToString() => Text;
}

/// <summary>A list, which is written with commas between its items.</summary>
public sealed record ListValue(IReadOnlyList<Value> Items) : Value
{
    /// <inheritdoc/>
    public override string Kind => "a list";

    /// <inheritdoc/>
    public override string ToString() => string.Join(',', Items);
}

/// <summary>Values by name.</summary>
public sealed record ObjectValue(ImmutableDictionary<string, Value> Fields) : Value
{
    internal static ObjectValue Empty { get; } = new(ImmutableDictionary<string, Value>.Empty);

    /// <inheritdoc/>
    public override string Kind => "an object";

    /// <inheritdoc/>
    public override string ToString() => "[object Object]";
}
