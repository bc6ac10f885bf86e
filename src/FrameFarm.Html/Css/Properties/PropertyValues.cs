using System.Runtime.CompilerServices;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Properties;

/// <summary>
/// An element's computed value of each longhand, as its grammar gave it. Null is the initial value.
/// </summary>
internal sealed class PropertyValues(int longhandCount)
{
    private const int RowLength = 8;

    // An element sets few of the longhands, so a row is made only once it holds a value.
    private readonly ValueRow?[] _rows = new ValueRow[(longhandCount + RowLength - 1) / RowLength];

    public object? this[Longhand longhand]
    {
        get => _rows[longhand.Index / RowLength]?.Values[longhand.Index % RowLength];
        set
        {
            ref var row = ref _rows[longhand.Index / RowLength];
            if (value is not null)
            {
                row ??= new ValueRow();
            }

            row?.Values[longhand.Index % RowLength] = value;
        }
    }

    /// <summary>
    /// The value if it is a <typeparamref name="T"/>, so that a keyword such as <c>none</c> gives the
    /// fallback too.
    /// </summary>
    public T Get<T>(Longhand longhand, T fallback = default!) =>
        Painted<T>(this[longhand]) is T value ? value : fallback;

    public T? Find<T>(Longhand longhand)
        where T : struct => Painted<T>(this[longhand]) is T value ? value : null;

    public Sides<T> Sides<T>(Longhand[] sides, T fallback = default!) =>
        new(
            Get(sides[0], fallback),
            Get(sides[1], fallback),
            Get(sides[2], fallback),
            Get(sides[3], fallback)
        );

    /// <summary>One layer's share of a comma-separated value, which repeats as often as needed.</summary>
    public T Layer<T>(Longhand longhand, int layer, T fallback = default!) =>
        this[longhand] is ValueList<object> list && list[layer % list.Count] is T value ? value : fallback;

    /// <summary>Whoever asks for Skia's kind of colour gets any colour, clipped to sRGB.</summary>
    private static object? Painted<T>(object? value) =>
        typeof(T) == typeof(SKColor) && value is ModernColor modern ? modern.Clipped : value;

    private sealed class ValueRow
    {
        public ValueSlots Values;
    }

    [InlineArray(RowLength)]
    private struct ValueSlots
    {
        private object? _first;
    }
}
