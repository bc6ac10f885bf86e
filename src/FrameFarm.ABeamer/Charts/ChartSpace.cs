using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Playback.Documents;
using SkiaSharp;

namespace FrameFarm.ABeamer.Charts;

/// <summary>Some captions in one style, and the strip along a side of the chart that is theirs.</summary>
/// <param name="Alignment">The share of the spare width that goes before the text.</param>
/// <param name="Width">That of the widest caption.</param>
internal sealed record Strip(
    Caption Style,
    IReadOnlyList<string> Texts,
    IReadOnlyList<float> Widths,
    float Alignment,
    float Width
)
{
    private const float LineHeightInEms = 1.2f;

    public float LineHeight => Style.Size * LineHeightInEms;

    /// <summary>One of the captions, aligned within a span.</summary>
    public Caption Place(int index, float left, float span, float bottom) =>
        Style with
        {
            Text = Texts[index],
            Left = left + ((span - Widths[index]) * Alignment),
            Bottom = bottom,
        };
}

/// <summary>
/// What is left of a canvas for the plot, as titles, legends and labels take strips from its sides.
/// </summary>
internal sealed class ChartSpace(SKSize canvas, ChartSettings settings, Labels labels)
{
    private static readonly string[] Sides = ["top", "bottom", "left", "right"];

    public float Left { get; private set; }

    public float Top { get; set; }

    public float Right { get; private set; } = canvas.Width;

    public float Bottom { get; private set; } = canvas.Height;

    public Strip? TakeTitle()
    {
        var title = settings.Within("title");
        if (title.Captions("caption") is not { } caption)
        {
            return null;
        }

        var text = Evaluator.IsExpression(caption)
            ? settings.Evaluator.Text(caption)
            : settings.Evaluator.Words(caption);
        return Take(title, [text]);
    }

    /// <summary>With one series a legend names its points, and with several it names them.</summary>
    public List<LegendEntry> TakeLegend(int seriesCount, Func<int, int, uint> colorOf)
    {
        var legend = settings.Within("legend");
        if (legend.Captions("captions") is not { } captions)
        {
            return [];
        }

        var mark = legend.Within("mark");
        var width = mark.Pixels("width");
        var height = mark.Pixels("height");
        var indent = mark.Pixels("width") + mark.Pixels("spacing");
        var listed = captions.IsList ? captions : settings.Evaluator.Settle(captions);
        var strip = Take(legend, [.. listed.Items.Select(settings.Evaluator.Words)]);

        // The patches of colour stand before the captions, and widen a strip that is beside the plot.
        var side = SideOf(legend);
        if (side == "left")
        {
            Left += indent;
        }
        else if (side == "right")
        {
            Right -= indent;
        }

        var left = strip.Style.Left + (side == "right" ? 0 : indent);
        var entries = new List<LegendEntry>();
        for (var index = 0; index < strip.Texts.Count; index++)
        {
            var caption = strip.Place(index, left, strip.Width, (index + 1) * strip.LineHeight);
            var color = seriesCount == 1 ? colorOf(0, index) : colorOf(index, 0);
            var top = caption.Bottom - ((strip.LineHeight + height) / 2);
            entries.Add(new LegendEntry(caption, color, caption.Left - indent, top, width, height));
        }

        return entries;
    }

    /// <param name="lender">Whose font settings serve where <paramref name="part"/> gives none.</param>
    public Strip Take(ChartSettings part, IReadOnlyList<string> texts, ChartSettings? lender = null)
    {
        var family = settings.Evaluator.Text(Font("fontFamily"));
        var wantedSize = settings.Evaluator.Number(Font("fontSize"));
        var size = (float)Math.Clamp(wantedSize, 0, canvas.Width + canvas.Height);
        List<float> widths = [.. texts.Select(text => labels.Shape(text, family, size).Width)];
        var alignment = part.Settled("alignment").Choice("left", "center", "right") / 2f;
        var style = new Caption("", family, size, settings.ColorOf(Font("fontColor")), 0, 0);
        var strip = new Strip(style, texts, widths, alignment, widths.DefaultIfEmpty().Max());
        var side = SideOf(part);
        var (left, bottom) = Cut(side, strip, part.Pixels("marginBefore"), part.Pixels("marginAfter"));
        return strip with { Style = strip.Style with { Left = left, Bottom = bottom } };

        Datum Font(string name) => part[name] ?? lender?[name] ?? part.OrDefault(name);
    }

    private static string SideOf(ChartSettings part) => Sides[part.Settled("position").Choice(Sides)];

    /// <summary>
    /// Takes a strip and its margins from one side, and gives the place of its first caption.
    /// </summary>
    private (float Left, float Bottom) Cut(string side, Strip strip, float before, float after)
    {
        var left = Left + before;
        var bottom = Top + before + strip.LineHeight;
        switch (side)
        {
            case "top":
                Top = bottom + after;
                return (left, bottom);
            case "bottom":
                bottom = Bottom - after;
                Bottom = bottom - strip.LineHeight - before;
                return (left, bottom);
            case "left":
                Left = left + strip.Width + after;
                break;
            default:
                left = Right - after - strip.Width;
                Right = left - before;
                break;
        }

        // The lowest label beside the plot reaches half a line below it.
        Bottom = Math.Min(Bottom, canvas.Height - (strip.LineHeight / 2));
        return (left, bottom);
    }
}
