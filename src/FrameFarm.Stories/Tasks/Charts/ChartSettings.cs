using FrameFarm.Animation.Expressions;
using FrameFarm.Html;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Tasks.Charts;

/// <summary>
/// The parameters of a chart, or of one part of it. What is not given comes from the variable <c>chart</c>.
/// </summary>
/// <param name="given">The fields as the story writes them, if it does.</param>
/// <param name="path">The variable that has their defaults, such as <c>chart.legend</c>.</param>
/// <param name="place">What is blamed for a wrong default.</param>
internal sealed class ChartSettings(Datum? given, string path, Datum place, StoryBuilder story)
{
    private const uint Black = 0xFF000000;

    public static Value Defaults =>
        JsonReader
            .Read(
                """
        {
          "title": {
            "fontFamily": "sans-serif", "fontColor": "black", "fontSize": 14,
            "alignment": 1, "position": 0, "marginBefore": 0, "marginAfter": 0
          },
          "labelsX": {
            "fontFamily": "sans-serif", "fontColor": "black", "fontSize": 12,
            "alignment": 1, "position": 1, "marginBefore": 0, "marginAfter": 0
          },
          "labelsY": {
            "fontFamily": "sans-serif", "fontColor": "black", "fontSize": 12,
            "alignment": 2, "position": 2, "marginBefore": 0, "marginAfter": 5, "tickCount": 6
          },
          "legend": {
            "fontFamily": "sans-serif", "fontColor": "black", "fontSize": 12,
            "alignment": 0, "position": 3, "marginBefore": 0, "marginAfter": 5, "mark": {"width": 10, "height": 3, "spacing": 4}
          },
          "fillColors": "#ffecad", "strokeColors": "#101010", "strokeWidth": 1, "markers": {"shape": 1, "size": 5, "color": "black"},
          "barWidth": 0, "pointMaxHeight": 100, "pointDistance": 0, "seriesSpacing": 3, "nrPoints": 10
        }
        """u8,
                ""
            )
            .ToValue();

    public Evaluator Evaluator => story.Evaluator;

    /// <summary>A field as the story writes it.</summary>
    public Datum? this[string name] => given is { IsObject: true } ? given[name] : null;

    public ChartSettings Within(string name) => new(this[name], $"{path}.{name}", place, story);

    /// <summary>The captions of a part, which may be written in place of its fields.</summary>
    public Datum? Captions(string name) =>
        (given is { IsObject: false } ? given : this[name]) is { Content: not "" } captions ? captions : null;

    /// <summary>A field, or else its default.</summary>
    public Datum OrDefault(string name) =>
        this[name]
        ?? place.Derive(
            Evaluator.Scope.Find($"{path}.{name}") switch
            {
                NumberValue(var number) => number,
                { } other => other.ToString(),
                null => throw place.Error(
                    $"The variable {path}.{name} is missing. To change a default, set it by its dotted name."
                ),
            }
        );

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
        if (new CssValues(Ambient.Budget).ParseColor(text) is { } parsed)
        {
            return (uint)parsed;
        }

        story.Stage.Warn(color, $"\"{text}\" is not a CSS colour, so black is used.");
        return Black;
    }

    private static Datum Nth(Datum field, int index) =>
        field.IsList ? field.AtLeastOneItem[Math.Min(index, field.Items.Count - 1)] : field;
}
