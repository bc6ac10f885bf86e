namespace FrameFarm.Html.Layout.Boxes;

/// <summary>A least and a greatest size. Where they conflict, the least wins.</summary>
internal readonly record struct SizeRange(float Min, float Max)
{
    public static SizeRange Any => new(0, float.PositiveInfinity);

    public static SizeRange Exactly(float size) => new(size, size);

    public float Clamp(float size) => Math.Max(Min, Math.Min(size, Max));

    public SizeRange Less(float amount) => new(Math.Max(0, Min - amount), Math.Max(0, Max - amount));
}
