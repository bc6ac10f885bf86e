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
internal sealed partial class SourceSet(SKSize viewport, Warnings warnings, Budget budget)
{
    public ImageSource Choose(IElement image)
    {
        var src = new ImageSource(image.GetAttribute("src") ?? "");
        if (!image.HasAttribute("srcset") && image.ParentElement?.LocalName != "picture")
        {
            return src;
        }

        var offered = image.ParentElement is { LocalName: "picture" } picture
            ? picture.Children.TakeWhile(child => child != image)
            : [];
        var chosen = offered.FirstOrDefault(Suits) ?? image;
        var written = CandidatePattern().Matches(chosen.GetAttribute("srcset") ?? "");
        var candidates = written.Select(match => Candidate(match, chosen)).ToList();
        if (chosen == image && src.Url.Length > 0 && !written.Any(match => match.Groups["unit"].Value == "w"))
        {
            candidates.Add(src);
        }

        var ranked = candidates
            .Where(candidate => candidate.Density > 0)
            .OrderBy(candidate => candidate.Density)
            .ToList();
        return ranked.FirstOrDefault(candidate => candidate.Density >= 1, ranked.LastOrDefault(src));
    }

    private bool Suits(IElement source) =>
        source.LocalName == "source"
        && source.HasAttribute("srcset")
        && Holds(source.GetAttribute("media") ?? "", source)
        && source.GetAttribute("type")
            is null
                or ""
                or "image/png"
                or "image/jpeg"
                or "image/webp"
                or "image/gif"
                or "image/svg+xml";

    private ImageSource Candidate(Match match, IElement owner)
    {
        var amount = match.Groups["amount"] is { Success: true } digits
            ? float.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
            : 1;
        return new ImageSource(
            match.Groups["url"].Value,
            match.Groups["unit"].Value == "w" ? amount / ShownWidth(owner) : amount
        );
    }

    /// <summary>The first length in <c>sizes</c> whose condition holds.</summary>
    private float ShownWidth(IElement owner) =>
        SizePattern()
            .Matches(owner.GetAttribute("sizes") ?? "")
            .Where(size => Holds(size.Groups["condition"].Value, owner))
            .Select(size =>
                SvgValues
                    .Length(size.Groups["length"].Value, new Surroundings { Viewport = viewport }, budget)
                    ?.Pixels
            )
            .FirstOrDefault(width => width > 0)
        ?? viewport.Width;

    private bool Holds(string query, IElement owner) =>
        new MediaQueries(viewport, warnings, budget).Match(
            CssTokenizer.Read(query.Trim(), budget),
            new SourcePlace(SourceText.Of(owner), 0)
        );

    /// <summary>A URL may have commas in it, though not at its end.</summary>
    [GeneratedRegex(@"(?<url>[^\s,](?:\S*[^\s,])?)(?:\s+(?<amount>[0-9]*\.?[0-9]+)(?<unit>[wx]))?\s*(?:,|$)")]
    private static partial Regex CandidatePattern();

    [GeneratedRegex(
        @"(?<condition>[^,]*?)(?<length>(?:calc|min|max|clamp)\((?:[^()]|\([^()]*\))*\)|[0-9.]+[a-z]+)\s*(?:,|$)"
    )]
    private static partial Regex SizePattern();
}
