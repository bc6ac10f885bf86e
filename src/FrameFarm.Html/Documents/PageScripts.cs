using AngleSharp.Dom;

namespace FrameFarm.Html.Documents;

internal static class PageScripts
{
    private const string Runnable =
        "script:is(:not([type]), [type=''], [type=module], [type*=javascript i]), [onload], template[shadowrootmode]";

    /// <summary>The elements of a document that do nothing unless a browser runs it.</summary>
    public static IEnumerable<IElement> In(IDocument document) => document.QuerySelectorAll(Runnable);
}
