using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>The <c>&lt;image&gt;</c> type: URLs and gradients.</summary>
internal static class ImageGrammar
{
    /// <summary>A <see cref="CssImage"/>, or a keyword if there is nothing to draw.</summary>
    public static object? ImageOrNone(this ValueReader reader)
    {
        if (reader.Take("none"))
        {
            return "none";
        }

        return reader.Url() is { } url ? Located(reader, url) : reader.Function(Generated);
    }

    /// <summary>An image, or a <c>mask</c> element of the page or of an SVG file.</summary>
    public static object? MaskImage(ValueReader reader)
    {
        if (reader.Url()?.Trim() is not { } url)
        {
            return reader.ImageOrNone();
        }

        if (url.StartsWith('#'))
        {
            return new SvgReference(url);
        }

        // The markup in a data URL may hold a hash too, but no id comes after that.
        var hash = url.LastIndexOf('#');
        var hasFragment = hash > 0 && !url.AsSpan(hash).ContainsAny("<>% ");
        return hasFragment
            ? new MaskInFile((UrlImage)Located(reader, url[..hash]), url[hash..])
            : Located(reader, url);
    }

    private static object Located(ValueReader reader, string url)
    {
        if (url.Length == 0)
        {
            return "none";
        }

        if (url[0] == '#')
        {
            return reader.Unsupported("an element as an image", "none");
        }

        var place = reader.Context.Place;
        return new UrlImage(Resources.Resolve(place.Source.Folder, url), place.ToString())
        {
            Zoom = reader.Context.Zoom,
        };
    }

    private static object? Generated(string name, ValueReader reader)
    {
        var isPrefixed = RemovePrefix(ref name, "-webkit-");
        var repeats = RemovePrefix(ref name, "repeating-");
        switch (name)
        {
            case "linear-gradient" or "radial-gradient" or "conic-gradient":
                var gradient = GradientGrammar.Read(name, reader, isPrefixed);
                return gradient is null ? null : gradient with { Repeats = repeats };
            case "image-set":
                return ImageSet(reader);
            case "gradient" or "cross-fade" or "paint":
                reader.TakeRest();
                return reader.Unsupported($"{(isPrefixed ? "-webkit-" : "")}{name}()", "none");
            default:
                return null;
        }
    }

    private static bool RemovePrefix(ref string name, string prefix)
    {
        if (!name.StartsWith(prefix, StringComparison.Ordinal))
        {
            return false;
        }

        name = name[prefix.Length..];
        return true;
    }

    /// <summary>Chooses as a screen of one pixel to the CSS pixel would.</summary>
    private static object? ImageSet(ValueReader reader)
    {
        if (reader.CommaSeparated<(object Image, float Density)>(ImageSetOption) is not { } options)
        {
            return null;
        }

        var (image, density) = options.MinBy(option => Math.Abs(option.Density - 1));
        return density == 1 ? image : reader.Unsupported("image-set() without a 1x image", image);
    }

    /// <summary>
    /// An image and its density. A <c>type()</c> may come before or after that, and is ignored.
    /// </summary>
    private static object? ImageSetOption(ValueReader reader)
    {
        var image = reader.String() is { } url ? Located(reader, url) : reader.ImageOrNone();
        var density = reader.Scalar(Dimension.Resolution);
        reader.Function((name, arguments) => name == "type" ? arguments.String() : null);
        if (image is null)
        {
            return null;
        }

        density ??= reader.Scalar(Dimension.Resolution);
        return (image, density ?? 1);
    }
}
