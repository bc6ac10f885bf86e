using System.Globalization;
using System.Text;
using System.Xml;
using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Svg;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;
using FrameFarm.Stories.Options;
using SkiaSharp;

namespace FrameFarm.Stories.Formats;

/// <summary>
/// An SVG file, as a plain page that it fills. As when a browser opens the file, and unlike in an image, it
/// may use the files beside it.
/// </summary>
internal sealed class SvgStory(ReadOnlySpan<byte> svg, string file)
    : PlainPage(Encoding.UTF8.GetBytes(Frame), file)
{
    public new const string Format = "svg";

    private const string Frame = """
        <!doctype html>
        <style>
          html > body { margin: 0 }
          html > body > svg {
            display: block; width: 100vw !important; height: 100vh !important; max-width: none !important
          }
        </style>
        """;

    private readonly string _svg = Encoding.UTF8.GetString(svg);

    /// <summary>Fills in the sides that the user has left open, from the file's own size or shape.</summary>
    public static StoryOptions Complete(byte[] svg, string file, StoryOptions options)
    {
        var budget = new Budget(options.Limits);
        var place = new Datum(null, file);
        var natural = budget.Load(file, Measure, options.Cancellation);
        if (natural is not { } size)
        {
            return options;
        }

        var ratio = (double)size.Width / size.Height;
        return options with
        {
            Width = options.Width ?? Side(Limit.Width, (options.Height * ratio) ?? size.Width),
            Height = options.Height ?? Side(Limit.Height, (options.Width / ratio) ?? size.Height),
        };

        SKSize? Measure()
        {
            using var document = Markup.Parse("", budget);
            return SizeOf(Parse(Encoding.UTF8.GetString(svg), document, place, budget), budget);
        }

        int Side(Limit limit, double pixels)
        {
            var whole = Math.Max(1, Math.Round(pixels));
            place.Check(options.Limits, limit, whole);
            return (int)whole;
        }
    }

    public override IElement RootIn(Page page)
    {
        var root = Parse(_svg, page.Document, Place, page.Budget);

        // Without a view box, the picture would keep its own size in a larger frame.
        if (ViewBox.Read(root.GetAttribute("viewBox") ?? "") is null && SizeOf(root, page.Budget) is { } size)
        {
            root.SetAttribute(
                "viewBox",
                string.Create(CultureInfo.InvariantCulture, $"0 0 {size.Width} {size.Height}")
            );
        }

        page.Build(() => page.Document.Body!.AppendChild(root));
        return base.RootIn(page);
    }

    /// <summary>Trust alone does not run an SVG file, so the advice for a page would mislead.</summary>
    public override Diagnostic Locate(PageWarning warning) =>
        base.Locate(
            warning.Message.Contains("--trusted", StringComparison.Ordinal)
                ? warning with
                {
                    Message =
                        "The scripts of an SVG file are not run. Put it in an HTML page, and add --trusted.",
                }
                : warning
        );

    private static IElement Parse(string svg, IDocument document, Datum place, Budget budget)
    {
        try
        {
            return new SvgXml(document, budget).Parse(svg);
        }
        catch (XmlException mistake)
        {
            throw place.Error($"This is not a well-formed SVG. {mistake.Message}");
        }
    }

    /// <summary>Its width and height, with a side that is missing taken from its view box.</summary>
    private static SKSize? SizeOf(IElement svg, Budget budget)
    {
        var (width, height) = (Side("width"), Side("height"));
        if (ViewBox.Read(svg.GetAttribute("viewBox") ?? "") is { Width: > 0, Height: > 0 } box)
        {
            width ??= (height * box.Width / box.Height) ?? box.Width;
            height ??= width * box.Height / box.Width;
        }

        return width > 0 && height > 0 ? new SKSize(width.Value, height.Value) : null;

        // A percentage gives no size.
        float? Side(string name) =>
            SvgValues.Length(svg.GetAttribute(name) ?? "", new(), budget)
                is { IsFixed: true, Pixels: > 0 } length
                ? length.Pixels
                : null;
    }
}
