using FrameFarm.Compiling.Data;

namespace FrameFarm.Native.Tweens;

/// <summary>
/// One property of one element on its way to a value. Times are seconds from the story's start.
/// </summary>
/// <param name="Order">Of two that start at once, the greater takes the property.</param>
internal sealed record Tween(double Start, double Duration, int Order, Datum Place)
{
    /// <summary>
    /// In seconds. Times are sums, and two that differ by less than this are the same instant.
    /// </summary>
    public const double Slack = 1e-9;

    /// <summary>
    /// Null for whatever the property is when the tween starts. <c>+=</c> and <c>-=</c> count from that too.
    /// </summary>
    public string? From { get; init; }

    /// <summary>Null for whatever the property would be without <see cref="From"/>.</summary>
    public string? To { get; init; }

    /// <summary>The ends that are a variable's text, in which <c>+=</c> is only text.</summary>
    public (bool From, bool To) IsVerbatim { get; init; }

    /// <summary>
    /// An end that keeps moving, by the seconds since the start. It stands in for <see cref="To"/>.
    /// </summary>
    public Func<double, string>? MovingTo { get; init; }

    /// <summary>Maps the share of the time to the share of the way.</summary>
    public Func<double, double> Easing { get; init; } = share => share;

    /// <summary>Whether an expression is evaluated on each frame.</summary>
    public bool CanFail { get; init; }

    /// <summary>How many times it plays, each for <see cref="Duration"/>.</summary>
    public int Plays { get; init; } = 1;

    /// <summary>Every second play runs backwards.</summary>
    public bool Yoyo { get; init; }

    /// <summary>
    /// When <see cref="From"/> starts to show, if no other tween has the property between then and the start.
    /// </summary>
    public double? HoldsFrom { get; init; }

    /// <summary>
    /// This is no tween of the story's, but the moment at which an act takes the property back for CSS.
    /// </summary>
    public bool IsRelease { get; init; }

    public double End => Start + (Duration * Plays);

    public double ProgressAt(double time)
    {
        var played = Duration > 0 ? Math.Clamp(Math.Round((time - Start) / Duration, 9), 0, Plays) : Plays;
        var play = Math.Min(Math.Floor(played), Plays - 1);
        return Easing(Yoyo && play % 2 == 1 ? 1 - (played - play) : played - play);
    }
}
