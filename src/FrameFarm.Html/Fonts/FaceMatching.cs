namespace FrameFarm.Html.Fonts;

/// <summary>The traits that a face offers. Those of a variable font span a range.</summary>
internal readonly record struct TraitRange(
    float MinWeight,
    float MaxWeight,
    float MinStretch,
    float MaxStretch,
    bool IsItalic
)
{
    public static TraitRange Of(FontTraits traits) =>
        new(traits.Weight, traits.Weight, traits.Stretch, traits.Stretch, traits.IsItalic);
}

/// <summary>
/// Chooses among the faces of a family: https://drafts.csswg.org/css-fonts-4/#font-style-matching
/// </summary>
internal static class FaceMatching
{
    /// <summary>
    /// More than any two weights or stretches differ by: puts one direction of search after another.
    /// </summary>
    private const float Later = 10_000;

    /// <summary>
    /// The face with the least distance wins. Stretch counts first, then slant, then weight.
    /// </summary>
    public static (float Stretch, bool Slant, float Weight) Distance(TraitRange face, FontTraits wanted)
    {
        var stretch = Math.Clamp(wanted.Stretch, face.MinStretch, face.MaxStretch);
        var weight = Math.Clamp(wanted.Weight, face.MinWeight, face.MaxWeight);
        var slantDiffers = face.IsItalic != wanted.IsItalic;
        return (
            StretchDistance(stretch, wanted.Stretch),
            slantDiffers,
            WeightDistance(weight, wanted.Weight)
        );
    }

    /// <summary>Up to 100%, narrower faces are tried first. Above it, wider ones are.</summary>
    private static float StretchDistance(float offered, float wanted)
    {
        var isTriedFirst = wanted <= 100 ? offered <= wanted : offered >= wanted;
        return Math.Abs(offered - wanted) + (isTriedFirst ? 0 : Later);
    }

    /// <summary>
    /// Under 400, lighter faces are tried first, and over 500, heavier ones. Between them, the search goes up
    /// to 500, then down, and only then past 500.
    /// </summary>
    private static float WeightDistance(float offered, float wanted)
    {
        var round = wanted switch
        {
            < 400 => offered <= wanted ? 0 : 1,
            > 500 => offered >= wanted ? 0 : 1,
            _ when offered > 500 => 2,
            _ => offered < wanted ? 1 : 0,
        };
        return Math.Abs(offered - wanted) + (round * Later);
    }
}
