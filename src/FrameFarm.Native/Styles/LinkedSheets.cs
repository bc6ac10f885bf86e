using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Files;
using FrameFarm.Limits;

namespace FrameFarm.Native.Styles;

/// <summary>Turns a scene's links to the story's own sheets into style elements, which can be scoped.</summary>
internal sealed class LinkedSheets(IResourceSource files, Budget budget)
{
    public void Inline(IElement scene)
    {
        foreach (var link in scene.QuerySelectorAll("link[rel=stylesheet][href]").ToList())
        {
            var href = link.GetAttribute("href")!.Replace('\\', '/');
            var path = Resources.Resolve("", href);

            // The page itself reads what has a scheme, and reports what is missing.
            if (path.Contains(':') || files.Read(files.NameOfSheet(path)) is not { } bytes)
            {
                continue;
            }

            var style = scene.Owner!.CreateElement("style");
            style.TextContent = Rebased(SavedText.Decode(bytes.Span).Text, Resources.FolderOf(href));
            if (link.GetAttribute("media") is { } media)
            {
                style.SetAttribute("media", media);
            }

            link.Replace(style);
        }
    }

    /// <param name="areStringsUrls">As they are inside <c>url()</c> and <c>image-set()</c>.</param>
    private static IEnumerable<CssToken> UrlsIn(ValueList<CssToken> tokens, bool areStringsUrls)
    {
        var followsImport = false;
        foreach (var token in tokens.AsEnumerable())
        {
            var isQuotedUrl = token.Kind == CssTokenKind.String && (areStringsUrls || followsImport);
            if (token.Kind == CssTokenKind.Url || isQuotedUrl)
            {
                yield return token;
            }

            foreach (
                var url in UrlsIn(token.Children, token.IsFunction("url") || token.IsFunction("image-set"))
            )
            {
                yield return url;
            }

            followsImport = token is { Kind: CssTokenKind.AtKeyword, Name: "import" };
        }
    }

    /// <summary>A file's URLs count from its own folder, and a style element's from the story's.</summary>
    private string Rebased(string css, string folder)
    {
        foreach (var url in UrlsIn(CssTokenizer.Read(css, budget), areStringsUrls: false).Reverse())
        {
            budget.Check();
            if (Resources.Resolve(folder, url.Text) != Resources.Resolve("", url.Text))
            {
                var quoted = CssStrings.Quote(folder + url.Text);
                css =
                    css[..url.Start]
                    + (url.Kind == CssTokenKind.Url ? $"url({quoted})" : quoted)
                    + css[url.End..];
            }
        }

        return css;
    }
}
