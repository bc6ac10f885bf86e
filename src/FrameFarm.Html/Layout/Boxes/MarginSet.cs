namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// Vertical margins that adjoin, which collapse to the sum of the most positive and the most negative.
/// </summary>
internal readonly record struct MarginSet(float Positive, float Negative)
{
    public float Collapsed => Positive + Negative;

    public MarginSet With(float margin) => new(Math.Max(Positive, margin), Math.Min(Negative, margin));

    public MarginSet With(MarginSet other) =>
        new(Math.Max(Positive, other.Positive), Math.Min(Negative, other.Negative));
}
