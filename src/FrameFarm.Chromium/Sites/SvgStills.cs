using System.Xml;
using System.Xml.Linq;
using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Svg;
using FrameFarm.Html.Svg.Smil;
using FrameFarm.Limits;

namespace FrameFarm.Chromium.Sites;

/// <summary>
/// Rewrites an animated SVG file so that it stands still at one instant. SMIL's values are written in, and
/// CSS animations are paused there.
/// </summary>
internal static class SvgStills
{
    /// <exception cref="XmlException">The file is not a well-formed SVG.</exception>
    public static string At(string text, double seconds, Budget budget)
    {
        using var page = new Page(new PageSource("", "", 1, 1), new NoFiles(), new MachineFonts(), budget);
        var svg = new SvgXml(page.Document, budget).Parse(text);
        page.Build(() => page.Document.Body!.AppendChild(svg));

        var smil = new SmilPlayer(page.Document, new Warnings(), budget);
        smil.Update();
        var animated = smil.At(_ => seconds, page.CascadedValue).ToLookup(value => value.Target);
        return Copy(svg).ToString(SaveOptions.DisableFormatting);

        XElement Copy(IElement element)
        {
            budget.Check();
            var copy = new XElement(XName.Get(element.LocalName, element.NamespaceUri ?? ""));
            foreach (var attribute in element.Attributes)
            {
                copy.SetAttributeValue(NameOf(attribute.Name), attribute.Value);
            }

            // A motion goes round the transform, so it is written after it.
            foreach (var (_, name, value) in animated[element].OrderBy(each => each.Name == "motion"))
            {
                Write(copy, name, value);
            }

            Pause(copy, seconds, property => page.CascadedValue(element, property));
            copy.Add(
                element
                    .ChildNodes.Where(child => child is not IElement inner || !SmilMarkup.IsAnimation(inner))
                    .Select(child =>
                        child is IElement inner ? Copy(inner) : (XNode)new XText(child.TextContent)
                    )
            );
            return copy;
        }
    }

    private static XName NameOf(string attribute) =>
        attribute switch
        {
            "xml:space" => XNamespace.Xml + "space",
            "xlink:href" => XName.Get("href", NamespaceNames.XLinkUri),
            _ => attribute,
        };

    private static void Write(XElement element, string name, string value)
    {
        if (ValueForm.IsProperty(name))
        {
            Declare(element, $"{name}: {value}");
        }
        else if (name == "motion")
        {
            element.SetAttributeValue("transform", $"{value} {element.Attribute("transform")?.Value}");
        }
        else
        {
            element.SetAttributeValue(name, value);
        }
    }

    /// <summary>
    /// An animation that begins that much earlier, and is paused at once, shows the instant.
    /// </summary>
    private static void Pause(XElement element, double seconds, Func<string, string> computed)
    {
        if (computed("animation-name") is var names and not "none")
        {
            var delays = computed("animation-delay").Split(", ");
            var states = computed("animation-play-state").Split(", ");
            var shifted = names
                .Split(", ")
                .Select(
                    (_, index) =>
                        (ClockValue.Read(delays[index % delays.Length]) ?? 0)
                        - (states[index % states.Length] == "paused" ? 0 : seconds)
                );
            var list = string.Join(
                ", ",
                shifted.Select(delay => FormattableString.Invariant($"{delay:0.######}s"))
            );
            Declare(element, $"animation-delay: {list} !important; animation-play-state: paused !important");
        }
    }

    private static void Declare(XElement element, string css) =>
        element.SetAttributeValue("style", $"{element.Attribute("style")?.Value}; {css}");

    private sealed class NoFiles : IResourceSource
    {
        public ReadOnlyMemory<byte>? Read(string url) => null;
    }
}
