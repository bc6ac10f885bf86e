using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Replaced;

/// <summary>An image that an element names, and how many of its pixels go to a CSS pixel.</summary>
internal readonly record struct ImageSource(string Url, float Density = 1);

/// <summary>
/// Chooses among <c>src</c>, <c>srcset</c> and <c>source</c> elements, for a screen with one pixel per CSS
/// pixel.
/// </summary>
/// <remarks>See https://html.spec.whatwg.org/multipage/images.html#selecting-an-image-source</remarks>
internal sealed partial class SourceSet(
    SKSize viewport,
    Resources resources,
    Warnings warnings,
    Budget budget
)
{
    public ImageSource Choose(IElement image)
    {
        var src = new ImageSource(image.GetAttribute("src") ?? "");
        if (!image.HasAttribute("srcset") && image.ParentElement?.LocalName != "picture")
        {
            return src;
        }

        return Best(OwnerOfCandidates(image), src);
    }

    /// <param name="fallback">The image's own <c>src</c>.</param>
    private ImageSource Best(IElement chosen, ImageSource fallback)
    {
        var written = CandidatePattern().Matches(chosen.GetAttribute("srcset") ?? "");
        var candidates = written.Select(match => Candidate(match, chosen)).ToList();

        // The src attribute is a candidate of density one, unless the others are described by their widths.
        var hasWidths = written.Any(IsWidth);
        if (chosen.LocalName == "img" && fallback.Url.Length > 0 && !hasWidths)
        {
            candidates.Add(fallback);
        }

        var ranked = candidates
            .Where(candidate => candidate.Density > 0)
            .OrderBy(candidate => candidate.Density)
            .ToList();

        // The coarsest that is sharp enough, or else the finest that there is.
        var finest = ranked.LastOrDefault(fallback);
        return ranked.FirstOrDefault(candidate => candidate.Density >= 1, finest);
    }

    private static bool IsWidth(Match candidate) => candidate.Groups["unit"].Value == "w";

    private static bool IsSupported(string? type) =>
        type
            is null
                or ""
                or "image/png"
                or "image/apng"
                or "image/jpeg"
                or "image/webp"
                or "image/gif"
                or "image/svg+xml";

    /// <summary>
    /// The first suitable <c>source</c> before the image in its <c>picture</c>, or else the image.
    /// </summary>
    private IElement OwnerOfCandidates(IElement image)
    {
        if (image.ParentElement is not { LocalName: "picture" } picture)
        {
            return image;
        }

        return picture.Children.TakeWhile(child => child != image).FirstOrDefault(Suits) ?? image;
    }

    private bool Suits(IElement source) =>
        source.LocalName == "source"
        && source.HasAttribute("srcset")
        && Holds(source.GetAttribute("media") ?? "", source)
        && (IsSupported(source.GetAttribute("type")) || HasAvif(source));

    /// <summary>A bundle of version 0.1.0 has only the picture that such a source falls back on.</summary>
    private bool HasAvif(IElement source) =>
        source.GetAttribute("type") == "image/avif"
        && resources.Read(Resources.Resolve("", Best(source, new ImageSource("")).Url)) is not null;

    private ImageSource Candidate(Match match, IElement owner)
    {
        var amount = match.Groups["amount"] is { Success: true } digits
            ? float.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
            : 1;
        var density = IsWidth(match) ? amount / ShownWidth(owner) : amount;
        return new ImageSource(match.Groups["url"].Value, density);
    }

    /// <summary>The first length in <c>sizes</c> whose condition holds.</summary>
    private float ShownWidth(IElement owner)
    {
        foreach (Match size in SizePattern().Matches(owner.GetAttribute("sizes") ?? ""))
        {
            if (!Holds(size.Groups["condition"].Value, owner))
            {
                continue;
            }

            var surroundings = new Surroundings { Viewport = viewport };
            var length = SvgValues.Length(size.Groups["length"].Value, surroundings, budget);
            if (length?.Pixels > 0)
            {
                return length.Value.Pixels;
            }
        }

        return viewport.Width;
    }

    private bool Holds(string query, IElement owner)
    {
        var tokens = CssTokenizer.Read(query.Trim(), budget);
        var place = new SourcePlace(SourceText.Of(owner), 0);
        return new MediaQueries(viewport, warnings, budget).Match(tokens, place);
    }

    /// <summary>A URL may have commas in it, though not at its end.</summary>
    [GeneratedRegex(@"(?<url>[^\s,](?:\S*[^\s,])?)(?:\s+(?<amount>[0-9]*\.?[0-9]+)(?<unit>[wx]))?\s*(?:,|$)")]
    private static partial Regex CandidatePattern();

    /// <summary>An entry of <c>sizes</c>: a media condition, which may be empty, and a length.</summary>
    [GeneratedRegex(
        @"(?<condition>[^,]*?)(?<length>(?:calc|min|max|clamp)\((?:[^()]|\([^()]*\))*\)|[0-9.]+[a-z]+)\s*(?:,|$)"
    )]
    private static partial Regex SizePattern();
}
