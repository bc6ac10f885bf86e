using System.Text.Json;
using System.Text.Json.Nodes;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Svg;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Downloads;

namespace FrameFarm.Chromium.Lottie;

/// <summary>An animation as lottie-web takes it: one JSON text that needs no other file.</summary>
/// <param name="Json">The animation is its <c>animation</c>, beside its <c>warnings</c>.</param>
internal sealed record WholeLottie(LottieAnimation Animation, byte[] Json);

/// <summary>
/// Reads a Lottie animation from JSON or from a .lottie file, and puts its images and fonts into it.
/// </summary>
/// <param name="pageFile">What errors call the page. The files' names count from its folder.</param>
internal sealed class LottieReader(IResourceSource source, string pageFile, LimitSet limits)
{
    /// <summary>The depth has been held to its limit.</summary>
    private static readonly JsonSerializerOptions Deep = new() { MaxDepth = 1000 };

    private readonly Resources _files = new(source);

    /// <param name="url">As <see cref="Resources.Resolve"/> gives it.</param>
    /// <param name="id">Chooses among the animations of a .lottie file.</param>
    /// <exception cref="StoryException">It is missing or broken.</exception>
    public WholeLottie Read(string url, string? id = null)
    {
        var isLocal = !Downloader.Takes(url) && !url.StartsWith("data:", StringComparison.Ordinal);
        var file = isLocal
            ? Path.Combine(Path.GetDirectoryName(pageFile) ?? "", url)
            : Resources.Describe(url);
        try
        {
            var content = _files.Read(url) ?? throw Error($"The animation {Explain(url)}");
            using var zip = DotLottie.IsOne(content.Span) ? new DotLottie(content, file, limits) : null;
            var animation = zip?.Animation(id) ?? new LottieAnimation(content.Span, file, limits);
            return new WholeLottie(animation, Complete(animation, url, zip));
        }
        catch (LimitException error)
        {
            throw Error(error.Message, error);
        }
        catch (InvalidDataException error)
        {
            throw Error($"This zip is damaged. Copy or export it again. {error.Message}", error);
        }

        StoryException Error(string message, Exception? cause = null) =>
            new(new Diagnostic(file, message), cause);
    }

    private static bool IsData(string path) => path.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    /// <summary>Browsers tell all but SVG by its content.</summary>
    private static string DataUrlOf(ReadOnlyMemory<byte> content)
    {
        var type = SvgFile.LooksLikeXml(content.Span) ? "image/svg+xml" : "application/octet-stream";
        return $"data:{type};base64,{Convert.ToBase64String(content.Span)}";
    }

    /// <summary>Other fonts come from a style sheet at their path, as Google's and Adobe's do.</summary>
    private static bool IsFontFile(Datum font) =>
        font["fPath"]?.Text is { Length: > 0 }
        && font["origin"]?.Content is not (1.0 or 2.0)
        && font["fOrigin"]?.Content is not ("g" or "t");

    private static JsonNode? NodeOf(Datum datum) =>
        datum.Content switch
        {
            null => null,
            bool flag => flag,
            double number => number,
            string text => text,
            _ when datum.IsList => new JsonArray([.. datum.Items.Select(NodeOf)]),
            _ => new JsonObject(
                datum.Fields.Select(field => KeyValuePair.Create(field.Key, NodeOf(field.Value)))
            ),
        };

    /// <summary>The format lets a layer leave these out, and lottie-web does not.</summary>
    private static void FillDefaults(JsonNode animation)
    {
        var compositions = (animation["assets"] as JsonArray ?? []).Append(animation);
        var layers = compositions.SelectMany(composition => composition!["layers"] as JsonArray ?? []);
        foreach (var layer in layers.OfType<JsonObject>())
        {
            layer["st"] ??= 0;
            layer["ks"] ??= new JsonObject();
        }
    }

    private byte[] Complete(LottieAnimation animation, string url, DotLottie? zip)
    {
        var json = NodeOf(animation.Root)!;
        List<string> warnings = [.. zip?.Warnings ?? [], .. animation.Lacks.Warnings];
        FillDefaults(json);

        foreach (var (index, asset) in (animation.Root["assets"]?.Items ?? []).Index())
        {
            if (animation.Images.Contains(asset))
            {
                json["assets"]![index]!["p"] = ImageOf(asset);
                json["assets"]![index]!["e"] = 1;
            }
        }

        // An animation with "chars" has its letters as shapes.
        var fonts = animation.Root["chars"] is null ? animation.Root["fonts"]?["list"]?.Items : null;
        foreach (var (index, font) in (fonts ?? []).Index().Where(entry => IsFontFile(entry.Item)))
        {
            var path = font.Required("fPath").Text;
            var inline = Inline(path);
            json["fonts"]!["list"]![index]!["fPath"] = inline ?? "";
            if (inline is null)
            {
                warnings.Add($"The font {path} {WhyMissing(path)}");
            }
        }

        // Each warning names the page already.
        var name = url == Path.GetFileName(pageFile) ? "" : $"{Resources.Describe(url)}: ";
        var whole = new JsonObject
        {
            ["animation"] = json,
            ["warnings"] = new JsonArray([.. warnings.Select(warning => JsonValue.Create(name + warning))]),
        };
        return JsonSerializer.SerializeToUtf8Bytes(whole, Deep);

        string ImageOf(Datum asset)
        {
            var file = asset.Required("p");
            var isWhole = IsData(file.Text) || Downloader.Takes(file.Text);
            var path = isWhole ? file.Text : asset["u"]?.Text + file.Text;
            return Inline(path) ?? throw file.Error($"The image {path} {WhyMissing(path)}");
        }

        string? Inline(string path)
        {
            if (IsData(path))
            {
                return path;
            }

            if (zip?.Asset(path) is { } packed)
            {
                return DataUrlOf(packed);
            }

            var isOutside = zip is null || Downloader.Takes(path);
            return isOutside && _files.Read(Resolve(path)) is { } content ? DataUrlOf(content) : null;
        }

        string WhyMissing(string path) =>
            zip is null || Downloader.Takes(path)
                ? Explain(Resolve(path))
                : "is not in the zip. Export it again.";

        // Exporters write "/images/" for the folder beside the animation.
        string Resolve(string path) =>
            Resources.Resolve(Resources.FolderOf(url), path is ['/', not '/', ..] ? path[1..] : path);
    }

    private string Explain(string url) => _files.Explain(url) ?? Resources.NotFound;
}
