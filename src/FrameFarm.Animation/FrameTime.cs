namespace FrameFarm.Animation;

/// <summary>Times such as <c>12</c>, <c>1.5s</c>, <c>+200ms</c> (or <c>+=200ms</c>) and <c>50%</c>.</summary>
internal static class FrameTime
{
    /// <summary>
    /// In frames. Sums of seconds carry rounding errors, which must not put an event on the next frame.
    /// </summary>
    public const double Slack = 1e-6;

    /// <summary>Converts a time to frames, without rounding.</summary>
    /// <param name="whole">The frames that make 100%.</param>
    /// <param name="reference">The frame from which a time with a sign counts.</param>
    /// <exception cref="AnimationException">The text is not a time.</exception>
    public static double Parse(string time, double fps, double whole, double reference)
    {
        var plain = time is ['+' or '-', '=', ..] ? time.Remove(1, 1) : time;
        var amount = JsNumber.ParseFloat(plain, out var unit);
        var frames = unit.Trim() switch
        {
            "" or "f" => amount,
            "ms" => amount * fps / 1000,
            "s" => amount * fps,
            "m" => amount * fps * 60,
            "%" => whole * amount / 100,
            _ => double.NaN,
        };
        if (!double.IsFinite(frames))
        {
            throw new AnimationException(
                $"\"{time}\" is not a time. Write a number and one of the units f, ms, s, m or %, as in \"1.5s\"."
            );
        }

        var isRelative = time.AsSpan().TrimStart() is ['+' or '-', ..];
        return isRelative ? reference + frames : frames;
    }

    /// <summary>The first frame that shows an instant or a later one.</summary>
    public static int FrameAt(double seconds, double fps) => (int)Math.Ceiling(ExactFrameAt(seconds, fps));

    /// <summary>From when an instant shows, in frames that need not be whole.</summary>
    public static double ExactFrameAt(double seconds, double fps) => (seconds * fps) - Slack;
}
