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

    // A field may be asked for at every point, and working out a list that often would take too long.
    private readonly Dictionary<string, Datum?> _fields = [];
    private readonly Dictionary<string, ChartSettings> _parts = [];

    public static Value Defaults { get; } = ReadDefaults();

    public Evaluator Evaluator => story.Evaluator;

    /// <summary>A field as the story writes it, but with the lists that variables give written out.</summary>
    public Datum? this[string name]
    {
        get
        {
            if (!_fields.TryGetValue(name, out var unfolded))
            {
                unfolded =
                    given is { IsObject: true } && given[name] is { } written
                        ? Evaluator.Unfold(written)
                        : null;
                _fields[name] = unfolded;
            }

            return unfolded;
        }
    }

    public ChartSettings Within(string name)
    {
        if (!_parts.TryGetValue(name, out var part))
        {
            part = new ChartSettings(this[name], $"{path}.{name}", place, story);
            _parts[name] = part;
        }

        return part;
    }

    /// <summary>The captions of a part, which may be written in place of its fields.</summary>
    public Datum? Captions(string name)
    {
        var captions = given is { IsObject: false } ? given : this[name];
        return captions?.Content is "" ? null : captions;
    }

    /// <summary>A field, or else its default.</summary>
    public Datum OrDefault(string name) => this[name] ?? DefaultOf(name);

    /// <summary>A field or its default, with any template or expression worked out.</summary>
    public Datum Settled(string name) => Evaluator.Settle(OrDefault(name));

    public float Pixels(string name) => (float)Evaluator.Number(OrDefault(name));

    public double Number(string name, double fallback) =>
        this[name] is { } field ? Evaluator.Number(field) : fallback;

    public bool Flag(string name, bool fallback) => Evaluator.Settle(this[name])?.Flag ?? fallback;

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
            { } other => place.Derive(other.ToString(), TextState.Filled),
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
