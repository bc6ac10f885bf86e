namespace FrameFarm.Html.Svg.Elements;

/// <summary>
/// SMIL leaves an attribute as it is written, and puts its animated value beside it under a name with this
/// prefix. So the written value is still there to add to, and a browser that is shown the document plays the
/// animation for itself.
/// </summary>
internal static class AnimatedAttributes
{
    public const string Prefix = "smil:";

    /// <summary>The transform that <c>animateMotion</c> adds.</summary>
    public const string Motion = Prefix + "motion";
}
