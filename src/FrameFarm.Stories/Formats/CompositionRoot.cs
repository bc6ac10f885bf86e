using System.Globalization;
using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories.Options;

namespace FrameFarm.Stories.Formats;

/// <summary>The element that makes a page a HyperFrames project, and that tells its size, rate and length.</summary>
internal sealed class CompositionRoot
{
    private const string Selector = "[data-composition-id]";

    private readonly string _file;

    private CompositionRoot(IElement element, string file)
    {
        Element = element;
        _file = file;
    }

    public IElement Element { get; }

    /// <summary>The file is meant to be nested in another, so a browser shows nothing of it by itself.</summary>
    public bool IsInTemplate { get; private init; }

    /// <summary>Null if the page is no such project.</summary>
    public static CompositionRoot? In(IDocument document, string file)
    {
        var root = document.QuerySelector($"{Selector}[data-root=true]") ?? document.QuerySelector(Selector);
        if (root is not null)
        {
            return new CompositionRoot(root, file);
        }

        var template = document.QuerySelector<IHtmlTemplateElement>("template");
        return template?.Content.QuerySelector(Selector) is { } inner
            ? new CompositionRoot(inner, file) { IsInTemplate = true }
            : null;
    }

    /// <inheritdoc cref="In(IDocument, string)"/>
    public static CompositionRoot? In(byte[] html, string file, StoryOptions options)
    {
        if (html.AsSpan().IndexOf("data-composition-id"u8) < 0)
        {
            return null;
        }

        var budget = new Budget(options.Limits);
        var text = Encoding.UTF8.GetString(html);
        return In(budget.Load(file, () => Markup.Parse(text, budget), options.Cancellation), file);
    }

    /// <summary>Fills in what the user has left open.</summary>
    /// <exception cref="StoryException">An attribute has no use as it is.</exception>
    public StoryOptions Complete(StoryOptions options)
    {
        var limits = options.Limits;
        var completed = options with
        {
            Width = options.Width ?? Attribute("data-width")?.WholeNumber(limits, Limit.Width) ?? 1920,
            Height = options.Height ?? Attribute("data-height")?.WholeNumber(limits, Limit.Height) ?? 1080,
            Fps = options.Fps ?? Rate(limits),
        };
        return completed with { Duration = options.Duration ?? Duration(completed) };
    }

    public Diagnostic Diagnose(string message) => At(null).Diagnose(message);

    private string? Rate(LimitSet limits) =>
        Attribute("data-fps") is { } rate && FrameRates.Read(rate, limits) is var (above, below)
            ? $"{above}/{below}"
            : null;

    private string? Duration(StoryOptions options)
    {
        if (Attribute("data-duration") is not { } duration)
        {
            return null;
        }

        var fps = options.RateOr(new FrameRate(30, 1)).PerSecond;
        duration.Check(options.Limits, Limit.FrameCount, duration.Number * fps);
        return duration.Number > 0
            ? duration.Number.ToString("0.#########", CultureInfo.InvariantCulture)
            : null;
    }

    /// <summary>Null if it is absent or empty.</summary>
    private Datum? Attribute(string name)
    {
        if (Element.GetAttribute(name)?.Trim() is not { Length: > 0 } text)
        {
            return null;
        }

        var value = At(text.EndsWith("px", StringComparison.Ordinal) ? text[..^2] : text);

        // An error names a value by its place in an object.
        return At(new OrderedDictionary<string, Datum> { [name] = value })[name];
    }

    private Datum At(object? content)
    {
        var position = Element.SourceReference?.Position;
        return new Datum(content, _file, position?.Line ?? 0, position?.Column ?? 0);
    }
}
