using FrameFarm.Animation;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.ABeamer.Animations;

/// <summary>Where the latest animation of a property has left it, for the next one to start from.</summary>
internal sealed class Lane
{
    /// <summary>Before any rounding or format.</summary>
    public double? LastNumber { get; set; }

    public bool IsInPixels { get; set; }

    /// <summary>The frame on which that number was written.</summary>
    public int LastFrame { get; set; } = -1;

    /// <summary>
    /// Carries on from what another compiler has written, if that came later and is a number.
    /// </summary>
    public void CatchUp(Sample other)
    {
        var number = JsNumber.ParseFloat(other.Value.ToString(), out var unit);
        if (other.Moment.Frame > LastFrame && double.IsFinite(number))
        {
            LastNumber = number;
            IsInPixels = unit is "px";
        }
    }
}
