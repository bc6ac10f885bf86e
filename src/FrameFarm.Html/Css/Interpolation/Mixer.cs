using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Colors;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>Mixes computed values by their types. Null means that there is nothing between the two.</summary>
/// <param name="Current">What <c>currentcolor</c> is.</param>
internal readonly record struct Mixer(double Share, SKColor Current)
{
    public static Length NotNegative(Length length) =>
        length is { Pixels: >= 0, Percent: >= 0 } ? length
        : length is { Pixels: <= 0, Percent: <= 0 } ? length with { Pixels = 0, Percent = 0 }
        : MathFormula.Defer(MathFormula.NotNegative, [CssQuantity.Of(length)]).ToLength();

    /// <summary>Mixes the items of two lists in pairs.</summary>
    /// <param name="mix">Gets null for an item that the shorter list lacks.</param>
    public static ValueList<T>? Pairs<T>(
        ValueList<T> from,
        ValueList<T> to,
        Func<object?, object?, object?> mix
    )
    {
        var items = new T[Math.Max(from.Count, to.Count)];
        for (var i = 0; i < items.Length; i++)
        {
            if (mix(i < from.Count ? from[i] : null, i < to.Count ? to[i] : null) is not T item)
            {
                return null;
            }

            items[i] = item;
        }

        return new ValueList<T>(items);
    }

    public object? Any(object? from, object? to) =>
        (from, to) switch
        {
            (float a, float b) => Number(a, b),
            (int a, int b) => (int)Math.Floor(Number(a, b) + 0.5),
            (Length a, Length b) => Length(a, b),
            (LengthPair a, LengthPair b) => Pair(a, b),
            (Sides<Length> a, Sides<Length> b) => Sides(a, b),
            (SKColor, SKColor or "currentcolor") or ("currentcolor", SKColor) => Color(
                from as SKColor?,
                to as SKColor?
            ),
            (FontSize a, FontSize b) => new FontSize(
                Positive(a.Pixels, b.Pixels),
                Positive(a.MonospacePixels, b.MonospacePixels)
            ),
            (LineHeight { Pixels: { } a }, LineHeight { Pixels: { } b }) => new LineHeight(Positive(a, b)),
            (LineHeight { Factor: { } a }, LineHeight { Factor: { } b }) => new LineHeight(
                Factor: Positive(a, b)
            ),
            (RatioValue a, RatioValue b) when a.PrefersNatural == b.PrefersNatural => a with
            {
                Width = Geometric(a.Width / a.Height, b.Width / b.Height),
                Height = 1,
            },
            (TransformOrigin a, TransformOrigin b) => Pair(a.Point, b.Point) is { } point
                ? new TransformOrigin(point, Number(a.Z, b.Z))
                : null,
            (FontSetting a, FontSetting b) when a.Tag == b.Tag => a with { Value = Number(a.Value, b.Value) },
            (ValueList<FontSetting> a, ValueList<FontSetting> b) => Pairs(a, b, Any),
            (ValueList<TrackEntry> a, ValueList<TrackEntry> b) => Pairs(a, b, Any),
            (SingleTrack a, SingleTrack b) => Track(a.Size, b.Size),
            (ValueList<object> a, ValueList<object> b) => Pairs(Repeat(a, b.Count), Repeat(b, a.Count), Any),
            _ => TransformMixer.Mix(from, to, this)
                ?? EffectMixer.Mix(from, to, this)
                ?? (Equals(from, to) ? from : null),
        };

    public float Number(float from, float to) => CssQuantity.Finite(from + ((to - (double)from) * Share));

    public float Positive(float from, float to) => Math.Max(Number(from, to), 0);

    /// <summary>Null stands for <c>currentcolor</c>.</summary>
    public SKColor Color(SKColor? from, SKColor? to) =>
        CssColor.Mix(from ?? Current, to ?? Current, Share, BlendSpace.Srgb, default);

    public Length? Length(Length from, Length to) =>
        from.IsKeyword || to.IsKeyword
            ? from == to
                ? from
                : null
            : CssQuantity.Of(from).Times(1 - Share).Plus(CssQuantity.Of(to).Times(Share)).ToLength();

    public LengthPair? Pair(LengthPair from, LengthPair to) =>
        (Length(from.X, to.X), Length(from.Y, to.Y)) is ({ } x, { } y) ? new(x, y) : null;

    public Sides<Length>? Sides(Sides<Length> from, Sides<Length> to) =>
        (
            Length(from.Top, to.Top),
            Length(from.Right, to.Right),
            Length(from.Bottom, to.Bottom),
            Length(from.Left, to.Left)
        )
            is ({ } top, { } right, { } bottom, { } left)
            ? new(top, right, bottom, left)
            : null;

    private static ValueList<object> Repeat(ValueList<object> list, int count) =>
        list.Count >= count ? list : [.. Enumerable.Range(0, count).Select(i => list[i % list.Count])];

    private float Geometric(float from, float to) => MathF.Exp(Number(MathF.Log(from), MathF.Log(to)));

    private SingleTrack? Track(TrackSize from, TrackSize to) =>
        from.FitsContent == to.FitsContent
        && from.Flex.HasValue == to.Flex.HasValue
        && Pair(new(from.Min, from.Max), new(to.Min, to.Max)) is var (min, max)
            ? new(
                new(
                    NotNegative(min),
                    NotNegative(max),
                    from.Flex is { } flex ? Positive(flex, to.Flex!.Value) : null,
                    from.FitsContent
                )
            )
            : null;
}
