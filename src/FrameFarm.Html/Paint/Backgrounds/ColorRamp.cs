using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Backgrounds;

/// <summary>
/// A gradient's stops, placed along its line and reduced to what Skia blends: straight sRGB, with no hints.
/// </summary>
internal sealed class ColorRamp
{
    /// <summary>Enough straight pieces for a curved blend to be within a level or two of true.</summary>
    private const int Pieces = 24;

    /// <summary>
    /// A curve stops this short of its ends, so that a clear colour there still has the other's hue.
    /// </summary>
    private const double LeastShare = 1e-4;

    /// <summary>
    /// Where a blend leaves sRGB its clipped colours turn sharply, so a piece may be halved.
    /// </summary>
    private const int MostHalvings = 4;

    private readonly List<(float Place, SKColor Color)> _stops = [];

    /// <param name="length">That of the gradient line, in pixels.</param>
    public ColorRamp(Gradient gradient, float length)
    {
        var stops = gradient.Stops;
        var places = Place(gradient.Stops, length);
        _stops.Add((places[0], stops[0].Color.GetValueOrDefault()));
        for (var i = 1; i < stops.Count; i++)
        {
            if (stops[i].Color is not null)
            {
                // A stop without a colour is a hint, which says where its neighbours are mixed half and half.
                float? hint = stops[i - 1].Color is null ? places[i - 1] : null;
                Blend(gradient, stops[hint is null ? i - 1 : i - 2], stops[i], places[i], hint);
            }
        }
    }

    /// <summary>Where the first stop is, as a share of the line.</summary>
    public float Start => _stops[0].Place;

    public float End => _stops[^1].Place;

    public int Count => _stops.Count;

    public SKColor Last => _stops[^1].Color;

    /// <summary>
    /// Colours and their offsets for the part of the line between two places, which may lie beyond the stops.
    /// </summary>
    public (SKColor[] Colors, float[] Offsets) Between(float start, float end)
    {
        var inside = _stops.Where(stop => stop.Place >= start && stop.Place <= end).ToList();
        if (inside.Count == 0 || inside[0].Place > start)
        {
            inside.Insert(0, (start, At(start)));
        }

        if (inside[^1].Place < end)
        {
            inside.Add((end, At(end)));
        }

        SKColor[] colors = [.. inside.Select(stop => stop.Color)];
        float[] offsets = [.. inside.Select(stop => (stop.Place - start) / (end - start))];
        return (colors, offsets);
    }

    /// <summary>Each stop's share of the line: https://www.w3.org/TR/css-images-3/#color-stop-fixup</summary>
    private static float[] Place(ValueList<GradientStop> stops, float length)
    {
        var places = new float[stops.Count];
        var placed = 0;
        for (var i = 0; i < places.Length; i++)
        {
            var position = stops[i].Position;
            if (position.IsAuto && i < places.Length - 1)
            {
                continue;
            }

            // No stop comes before an earlier one.
            var wanted = ShareOf(position, length);
            places[i] = i == 0 ? wanted : Math.Max(wanted, places[placed]);

            // Stops without a position are spread evenly between those with one.
            for (var between = placed + 1; between < i; between++)
            {
                var share = (float)(between - placed) / (i - placed);
                places[between] = float.Lerp(places[placed], places[i], share);
            }

            placed = i;
        }

        return places;
    }

    /// <summary>Of the stops without a position only the last is asked for, and that is at the end.</summary>
    private static float ShareOf(Length position, float length)
    {
        if (position.IsAuto)
        {
            return 1;
        }

        return length > 0 ? position.Resolve(length) / length : 0;
    }

    /// <summary>Adds a stop, after any others that Skia needs in order to reach it as CSS would.</summary>
    private void Blend(Gradient gradient, GradientStop first, GradientStop last, float end, float? hint)
    {
        var (start, from) = _stops[^1];
        var to = last.Color!.Value;
        var areLegacy = first.Modern is null && last.Modern is null;
        var middle = hint is { } place && end > start ? (place - start) / (end - start) : 0.5f;
        var isEvenSrgb = middle == 0.5f && gradient.Space == ColorSpace.Srgb && areLegacy;
        if (middle is <= 0 or >= 1)
        {
            // A hint on one of its stops makes a sharp step there.
            _stops.Add(middle <= 0 ? (start, to) : (end, from));
        }
        else if (isEvenSrgb && (from.Alpha == 0 || to.Alpha == 0))
        {
            // CSS blends premultiplied colours, in which a clear one has no hue of its own.
            _stops.Add((start, from.Alpha == 0 ? to.WithAlpha(0) : from));
            _stops.Add((end, to.Alpha == 0 ? from.WithAlpha(0) : to));
        }
        else if (end > start && (!isEvenSrgb || from.Alpha != to.Alpha))
        {
            var curve = new Curve(gradient, first.Exact!.Value, last.Exact!.Value, start, end, middle);
            AddCurve(curve, halvings: areLegacy ? 0 : MostHalvings);
        }

        _stops.Add((end, to));
    }

    private void AddCurve(Curve curve, int halvings)
    {
        _stops.Add(curve.At(0));
        for (var piece = 0; piece < Pieces; piece++)
        {
            AddPiece(curve, (double)piece / Pieces, (double)(piece + 1) / Pieces, halvings);
        }
    }

    /// <summary>Goes on from the last stop, which is where the curve is at the first of two steps.</summary>
    private void AddPiece(Curve curve, double first, double last, int halvings)
    {
        var end = curve.At(last);
        var middle = (first + last) / 2;
        if (halvings == 0 || IsHalfway(curve.At(middle).Color, _stops[^1].Color, end.Color))
        {
            _stops.Add(end);
            return;
        }

        AddPiece(curve, first, middle, halvings - 1);
        AddPiece(curve, middle, last, halvings - 1);
    }

    /// <summary>To within one level.</summary>
    private static bool IsHalfway(SKColor color, SKColor from, SKColor to) =>
        Math.Abs(from.Red + to.Red - (2 * color.Red)) <= 2
        && Math.Abs(from.Green + to.Green - (2 * color.Green)) <= 2
        && Math.Abs(from.Blue + to.Blue - (2 * color.Blue)) <= 2;

    private SKColor At(float place)
    {
        var next = _stops.FindIndex(stop => stop.Place > place);
        if (next < 0)
        {
            return Last;
        }

        if (next == 0)
        {
            return _stops[0].Color;
        }

        var before = _stops[next - 1];
        var after = _stops[next];
        var share = (place - before.Place) / (after.Place - before.Place);
        return CssColor.Mix(before.Color, after.Color, share).ToSkia();
    }

    /// <summary>
    /// A blend that is not straight in sRGB: https://www.w3.org/TR/css-images-3/#coloring-gradient-line
    /// </summary>
    /// <param name="Middle">The share of the way at which the colours are mixed half and half.</param>
    private sealed record Curve(
        Gradient Gradient,
        CssColor From,
        CssColor To,
        float Start,
        float End,
        float Middle
    )
    {
        /// <param name="step">From 0 to 1.</param>
        public (float Place, SKColor Color) At(double step)
        {
            // A hint near the start makes a steep curve there, so the steps are even in colour, not in
            // length.
            var power = Math.Log(0.5) / Math.Log(Middle);
            var along = power < 1 ? Math.Pow(step, 1 / power) : step;
            var share = power < 1 ? step : Math.Pow(step, power);
            share = Math.Clamp(share, LeastShare, 1 - LeastShare);

            // Chromium follows a hint in sRGB, unless a space is named.
            var space = Middle == 0.5f || Gradient.NamesSpace ? Gradient.Space : ColorSpace.Srgb;
            var color = CssColor.Mix(From, To, share, space, Gradient.Hue).ToSkia();
            return (Math.Clamp(float.Lerp(Start, End, (float)along), Start, End), color);
        }
    }
}
