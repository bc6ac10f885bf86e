using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories.Options;

namespace FrameFarm.Stories.Formats;

/// <summary>
/// The element that makes a page a HyperFrames project, and that tells its size, rate and length.
/// </summary>
internal sealed partial class CompositionRoot
{
    private const string Selector = "[data-composition-id]";
    private const string Declarations = "data-composition-variables";

    private readonly IDocument _document;
    private readonly IElement _element;
    private readonly string _file;

    private CompositionRoot(IDocument document, IElement element, string file)
    {
        _document = document;
        _element = element;
        _file = file;
    }

    /// <summary>Null if the page is no such project.</summary>
    public static CompositionRoot? In(IDocument document, string file)
    {
        // A file that is meant to be nested in another has all its content in a template.
        var isWhole = document.Body?.QuerySelector(Selector) is not null;
        var template = isWhole ? null : document.QuerySelector<IHtmlTemplateElement>("template");
        var root = template?.Content.QuerySelector(Selector)
            ?? document.QuerySelector($"{Selector}[data-root=true]")
            ?? document.QuerySelector(Selector);
        return root is null ? null : new CompositionRoot(document, root, file);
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

    /// <summary>
    /// The ids of the variables that the file declares. Playing it tells of any fault in them.
    /// </summary>
    public List<string> VariableNames()
    {
        var ids = Declarers()
            .SelectMany(declarer => DeclaredId().Matches(declarer.GetAttribute(Declarations) ?? ""));
        return [.. ids.Select(id => id.Groups[1].Value).Distinct()];
    }

    /// <summary>The variables that the file declares, with their types.</summary>
    /// <exception cref="StoryException">A declaration is not what HyperFrames defines.</exception>
    public List<StoryInput> Inputs(LimitSet limits)
    {
        var inputs = new List<StoryInput>();
        foreach (var json in Declarers().Select(declarer => declarer.GetAttribute(Declarations)))
        {
            if (string.IsNullOrWhiteSpace(json))
            {
                continue;
            }

            // It is a list of objects that each have an id, or an object of them by their ids.
            var place = $"{_file}: {Declarations}";
            var all = JsonReader.Read(Encoding.UTF8.GetBytes(json), place, new Budget(limits));
            inputs.AddRange(
                all.IsObject
                    ? all.Fields.Select(field => InputOf(field.Key, field.Value))
                    : all.Items.Select(item => InputOf(item.Required("id").Text, item))
            );
        }

        return [.. inputs.DistinctBy(input => input.Name)];
    }

    private static StoryInput InputOf(string id, Datum declaration)
    {
        var fields = declaration.IsObject ? declaration : null;
        return new StoryInput(id)
        {
            Type = fields?["type"]?.Content switch
            {
                "string" or "enum" => InputType.Text,
                "number" => InputType.Number,
                "boolean" => InputType.Boolean,
                "color" => InputType.Colour,
                "image" => InputType.Image,
                "video" => InputType.Clip,
                "audio" => InputType.Sound,
                _ => null,
            },
            Description = (fields?["description"] ?? fields?["label"])?.Content as string,
            Default = fields?["default"]?.ToJsonNode(),
        };
    }

    private IEnumerable<IElement> Declarers() =>
        _document.QuerySelectorAll($"[{Declarations}]").Append(_element);

    [GeneratedRegex(@"""id""\s*:\s*""([^""]+)""")]
    private static partial Regex DeclaredId();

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
        if (_element.GetAttribute(name)?.Trim() is not { Length: > 0 } text)
        {
            return null;
        }

        var value = At(text.EndsWith("px", StringComparison.Ordinal) ? text[..^2] : text);

        // An error names a value by its place in an object.
        return At(new OrderedDictionary<string, Datum> { [name] = value })[name];
    }

    private Datum At(object? content)
    {
        var position = _element.SourceReference?.Position;
        return new Datum(content, _file, position?.Line ?? 0, position?.Column ?? 0);
    }
}
