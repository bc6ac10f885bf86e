using AngleSharp.Dom;

namespace FrameFarm.Html.Documents;

internal static class PageScripts
{
    public const string LottiePlayers = "lottie-player, dotlottie-wc, dotlottie-player";

    private const string Runnable =
        "script:is(:not([type]), [type=''], [type=module], [type*=javascript i]), [onload], template[shadowrootmode], "
        + LottiePlayers;

    /// <summary>The elements of a document that do nothing unless a browser runs it.</summary>
    public static IEnumerable<IElement> In(IParentNode root) => root.QuerySelectorAll(Runnable);

    public static bool IsOne(IElement element) => element.Matches(Runnable);
}
