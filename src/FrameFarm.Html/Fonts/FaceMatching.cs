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

/// <summary>Chooses among the faces of a family (CSS Fonts 4, section 5.2).</summary>
internal static class FaceMatching
{
    /// <summary>
    /// More than any two weights or stretches differ by: puts one direction of search after another.
    /// </summary>
    private const float Later = 10_000;

    /// <summary>
    /// The face with the least distance wins. Stretch counts first, then slant, then weight.
    /// </summary>
    public static (float Stretch, bool Slant, float Weight) Distance(TraitRange face, FontTraits wanted) =>
        (
            StretchDistance(Math.Clamp(wanted.Stretch, face.MinStretch, face.MaxStretch), wanted.Stretch),
            face.IsItalic != wanted.IsItalic,
            WeightDistance(Math.Clamp(wanted.Weight, face.MinWeight, face.MaxWeight), wanted.Weight)
        );

    private static float StretchDistance(float offered, float wanted) =>
        Math.Abs(offered - wanted) + ((wanted <= 100 ? offered <= wanted : offered >= wanted) ? 0 : Later);

    private static float WeightDistance(float offered, float wanted) =>
        Math.Abs(offered - wanted)
        + wanted switch
        {
            < 400 => offered <= wanted ? 0 : Later,
            > 500 => offered >= wanted ? 0 : Later,
            _ => offered > 500 ? 2 * Later
            : offered < wanted ? Later
            : 0,
        };
}
