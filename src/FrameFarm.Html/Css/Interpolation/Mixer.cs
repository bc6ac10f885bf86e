using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>Mixes computed values by their types. Null means that there is nothing between the two.</summary>
/// <remarks>See https://www.w3.org/TR/css-values-4/#combining-values.</remarks>
/// <param name="Current">What <c>currentcolor</c> is.</param>
internal readonly record struct Mixer(double Share, CssColor Current)
{
    /// <summary>It gives the sum of the two values, and heeds no share.</summary>
    public bool Adds { get; init; }

    public static Length NotNegative(Length length) =>
        length switch
        {
            { Pixels: >= 0, Percent: >= 0 } => length,
            { Pixels: <= 0, Percent: <= 0 } => length with { Pixels = 0, Percent = 0 },

            // The sign of the sum is not known until the percentage has a basis.
            _ => MathFormula.Defer(MathFormula.NotNegative, [CssQuantity.Of(length)]).ToLength(),
        };

    public static LengthPair NotNegative(LengthPair pair) => new(NotNegative(pair.X), NotNegative(pair.Y));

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
            object? first = i < from.Count ? from[i] : null;
            object? last = i < to.Count ? to[i] : null;
            if (mix(first, last) is not T item)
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
            (int a, int b) => Integer(a, b),
            (Length a, Length b) => Length(a, b),
            (LengthPair a, LengthPair b) => Pair(a, b),
            (Sides<Length> a, Sides<Length> b) => Sides(a, b),
            ("currentcolor", "currentcolor") => from,
            (SKColor or ModernColor or "currentcolor", SKColor or ModernColor or "currentcolor") =>
                ModernColor.Computed(Color(ModernColor.In(from), ModernColor.In(to))),
            (FontSize a, FontSize b) => FontSizes(a, b),
            (LineHeight a, LineHeight b) when LineHeights(a, b) is { } height => height,
            (RatioValue a, RatioValue b) when a.PrefersNatural == b.PrefersNatural => Ratios(a, b),
            (TransformOrigin a, TransformOrigin b) => Origins(a, b),
            (FontSetting a, FontSetting b) when a.Tag == b.Tag => a with { Value = Number(a.Value, b.Value) },
            (ValueList<FontSetting> a, ValueList<FontSetting> b) => Pairs(a, b, Any),
            (ValueList<TrackEntry> a, ValueList<TrackEntry> b) => Pairs(a, b, Any),
            (SingleTrack a, SingleTrack b) => Track(a.Size, b.Size),
            (ValueList<object> a, ValueList<object> b) => Pairs(Repeat(a, b.Count), Repeat(b, a.Count), Any),
            _ => TransformMixer.Mix(from, to, this)
                ?? EffectMixer.Mix(from, to, this)
                ?? (Equals(from, to) ? from : null),
        };

    public float Number(float from, float to) =>
        CssQuantity.Finite(Adds ? from + to : from + ((to - (double)from) * Share));

    public float Positive(float from, float to) => Math.Max(Number(from, to), 0);

    /// <summary>Null stands for <c>currentcolor</c>.</summary>
    public CssColor Color(CssColor? from, CssColor? to) =>
        Adds
            ? CssColor.Add(from ?? Current, to ?? Current)
            : CssColor.Mix(from ?? Current, to ?? Current, Share);

    public Length? Length(Length from, Length to)
    {
        if (from.IsKeyword || to.IsKeyword)
        {
            return from == to ? from : null;
        }

        if (Adds)
        {
            return CssQuantity.Of(from).Plus(CssQuantity.Of(to)).ToLength();
        }

        var rest = CssQuantity.Of(from).Times(1 - Share);
        return rest.Plus(CssQuantity.Of(to).Times(Share)).ToLength();
    }

    public LengthPair? Pair(LengthPair from, LengthPair to) =>
        (Length(from.X, to.X), Length(from.Y, to.Y)) is ({ } x, { } y) ? new(x, y) : null;

    public Sides<Length>? Sides(Sides<Length> from, Sides<Length> to)
    {
        var top = Length(from.Top, to.Top);
        var right = Length(from.Right, to.Right);
        var bottom = Length(from.Bottom, to.Bottom);
        var left = Length(from.Left, to.Left);
        if (top is null || right is null || bottom is null || left is null)
        {
            return null;
        }

        return new Sides<Length>(top.Value, right.Value, bottom.Value, left.Value);
    }

    /// <summary>The shorter of two lists of layers starts over until it is as long as the other.</summary>
    private static ValueList<object> Repeat(ValueList<object> list, int count) =>
        list.Count >= count ? list : [.. Enumerable.Range(0, count).Select(i => list[i % list.Count])];

    /// <summary>A half is rounded up, towards positive infinity.</summary>
    private int Integer(int from, int to) => (int)Math.Floor(Number(from, to) + 0.5);

    private FontSize FontSizes(FontSize from, FontSize to) =>
        new(Positive(from.Pixels, to.Pixels), Positive(from.MonospacePixels, to.MonospacePixels));

    private LineHeight? LineHeights(LineHeight from, LineHeight to) =>
        (from, to) switch
        {
            ({ Pixels: { } a }, { Pixels: { } b }) => new LineHeight(Pixels: Positive(a, b)),
            ({ Factor: { } a }, { Factor: { } b }) => new LineHeight(Factor: Positive(a, b)),
            _ => null,
        };

    /// <summary>By their logarithms: https://www.w3.org/TR/css-values-4/#combine-ratio.</summary>
    private RatioValue Ratios(RatioValue a, RatioValue b)
    {
        var logarithm = Number(MathF.Log(a.Width / a.Height), MathF.Log(b.Width / b.Height));
        return a with { Width = MathF.Exp(logarithm), Height = 1 };
    }

    private TransformOrigin? Origins(TransformOrigin from, TransformOrigin to) =>
        Pair(from.Point, to.Point) is { } point ? new TransformOrigin(point, Number(from.Z, to.Z)) : null;

    private SingleTrack? Track(TrackSize from, TrackSize to)
    {
        var areOfOneKind = from.FitsContent == to.FitsContent && from.Flex.HasValue == to.Flex.HasValue;
        if (!areOfOneKind || Pair(new(from.Min, from.Max), new(to.Min, to.Max)) is not var (min, max))
        {
            return null;
        }

        float? flex = from.Flex is null ? null : Positive(from.Flex.Value, to.Flex!.Value);
        return new SingleTrack(new TrackSize(NotNegative(min), NotNegative(max), flex, from.FitsContent));
    }
}
