using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Limits;

namespace FrameFarm.ABeamer.Charts;

/// <summary>
/// The parameters of a chart, or of one part of it. What is not given comes from the variable <c>chart</c>.
/// </summary>
/// <param name="given">The fields as the story writes them, if it does.</param>
/// <param name="path">The variable that has their defaults, such as <c>chart.legend</c>.</param>
/// <param name="place">What is blamed for a wrong default.</param>
internal sealed class ChartSettings(Datum? given, string path, Datum place, StoryBuilder story)
{
    private const uint Black = 0xFF000000;

    public static Value Defaults { get; } = ReadDefaults();

    public Evaluator Evaluator => story.Evaluator;

    /// <summary>A field as the story writes it.</summary>
    public Datum? this[string name] => given is { IsObject: true } ? given[name] : null;

    public ChartSettings Within(string name) => new(this[name], $"{path}.{name}", place, story);

    /// <summary>The captions of a part, which may be written in place of its fields.</summary>
    public Datum? Captions(string name)
    {
        var captions = given is { IsObject: false } ? given : this[name];
        return captions?.Content is "" ? null : captions;
    }

    /// <summary>A field, or else its default.</summary>
    public Datum OrDefault(string name) => this[name] ?? DefaultOf(name);

    /// <summary>A caption's words.</summary>
    public string Wording(Datum caption) => story.Wording(caption);

    public float Pixels(string name) => (float)Evaluator.Number(OrDefault(name));

    public double Number(string name, double fallback) =>
        this[name] is { } field ? Evaluator.Number(field) : fallback;

    public bool Flag(string name, bool fallback) => this[name]?.Flag ?? fallback;

    /// <summary>
    /// A field that has one value, one for each series, or one for each series and point. A short list
    /// repeats its last.
    /// </summary>
    public static Datum At(Datum field, int series, int point) => Nth(Nth(field, series), point);

    public uint ColorOf(Datum color)
    {
        var text = Evaluator.Text(color);
        if (story.Document.Page.Css.ParseColor(text) is { } parsed)
        {
            return (uint)parsed;
        }

        story.Document.Warn(color, $"\"{text}\" is not a CSS colour, so black is used.");
        return Black;
    }

    private Datum DefaultOf(string name) =>
        Evaluator.Scope.Find($"{path}.{name}") switch
        {
            NumberValue(var number) => place.Derive(number),
            { } other => place.Derive(other.ToString()),
            null => throw place.Error(
                $"The variable {path}.{name} is missing. To change a default, set it by its dotted name."
            ),
        };

    private static Datum Nth(Datum field, int index) =>
        field.IsList ? field.AtLeastOneItem[Math.Min(index, field.Items.Count - 1)] : field;

    private static Value ReadDefaults()
    {
        const string Name = "chart-defaults.json";
        using var resource = typeof(ChartSettings).Assembly.GetManifestResourceStream(Name)!;
        var json = new byte[resource.Length];
        resource.ReadExactly(json);
        return JsonReader.Read(json, Name, new Budget(LimitSet.Defaults)).ToValue();
    }
}
