using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;

namespace FrameFarm.Html.Css.Properties;

/// <summary>How a longhand's value is read, and how its computed form is written.</summary>
internal sealed class ValueKind(Grammar read, Func<object, string>? write = null)
{
    public static readonly ValueKind AnyColor = new(reader => reader.ComputedColor());
    public static readonly ValueKind AnyLength = new(reader => reader.LengthOrPercent());
    public static readonly ValueKind PositiveLength = new(reader => reader.LengthOrPercent(min: 0));
    public static readonly ValueKind LengthOrAuto = new(reader => reader.LengthOrAuto());
    public static readonly ValueKind PositiveNumber = new(reader => reader.Number(min: 0));
    public static readonly ValueKind Point = new(reader => reader.Point());

    public Grammar Read { get; } = read;

    /// <summary>For a comma-separated kind, the grammar of one entry.</summary>
    public Grammar ReadItem { get; private init; } = read;

    public static implicit operator ValueKind(Keywords keywords) =>
        new(keywords.Read, value => keywords.NameOf(value) ?? "");

    /// <inheritdoc cref="Keywords.InOrder"/>
    public static ValueKind Choice(Type enumeration, string names, string unsupported = "") =>
        Keywords.InOrder(enumeration, names, unsupported);

    /// <inheritdoc cref="Keywords.Flag"/>
    public static ValueKind Flag(string names, string unsupported = "") => Keywords.Flag(names, unsupported);

    /// <summary>Keywords that stand for themselves.</summary>
    public static ValueKind Words(params string[] words) => new(reader => reader.Keyword(words));

    /// <summary>A value whose numbers are pixels.</summary>
    public static ValueKind InPixels(Grammar read) => Measured(read, "px");

    /// <summary>A value whose numbers are written with a unit.</summary>
    public static ValueKind Measured(Grammar read, string unit) =>
        new(read, value => value is float number ? Tokens.Format(number) + unit : ValueWriter.Write(value));

    /// <summary>A value that is kept as the text that the grammar takes.</summary>
    public static ValueKind AsText(Grammar read) =>
        new(reader => reader.Capture(read) is { IsEmpty: false } tokens ? tokens.ToCss() : null);

    public string Write(object value) => write is null ? ValueWriter.Write(value) : write(value);

    /// <summary>Values of this kind, with commas between.</summary>
    public ValueKind Listed() =>
        new(reader => reader.CommaSeparated<object>(Read), WriteList) { ReadItem = Read };

    private string WriteList(object list) => string.Join(", ", ((ValueList<object>)list).Select(Write));
}
