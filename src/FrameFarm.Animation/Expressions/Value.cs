using System.Collections.Immutable;

namespace FrameFarm.Animation.Expressions;

/// <summary>What a variable holds or an expression gives. <see cref="object.ToString"/> prints it as JavaScript would.</summary>
public abstract record Value
{
    private protected Value()
    {
    }

    /// <summary>The kind of value, as an error would name it.</summary>
    public abstract string Kind { get; }

    public static implicit operator Value(double number) => new NumberValue(number);

    public static implicit operator Value(string text) => new TextValue(text);

    public static Value Of(IEnumerable<double> numbers) => new ListValue([.. numbers.Select(number => new NumberValue(number))]);

    /// <summary>The number, or the one that the printed value starts with, or NaN.</summary>
    public double ToNumber() => this is NumberValue(var number) ? number : JsNumber.ParseFloat(ToString());
}

public sealed record NumberValue(double Number) : Value
{
    public override string Kind => "a number";

    public override string ToString() => JsNumber.Format(Number);
}

public sealed record TextValue(string Text) : Value
{
    public override string Kind => "text";

    public override string ToString() => Text;
}

public sealed record ListValue(IReadOnlyList<Value> Items) : Value
{
    public override string Kind => "a list";

    public override string ToString() => string.Join(',', Items);
}

public sealed record ObjectValue(ImmutableDictionary<string, Value> Fields) : Value
{
    public static ObjectValue Empty { get; } = new(ImmutableDictionary<string, Value>.Empty);

    public override string Kind => "an object";

    public override string ToString() => "[object Object]";
}
