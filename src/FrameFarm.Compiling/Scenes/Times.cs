using FrameFarm.Animation;
using FrameFarm.Compiling.Data;

namespace FrameFarm.Compiling.Scenes;

/// <summary>Reads the times of steps, in seconds.</summary>
internal static class Times
{
    public static double Signed(Datum time, StoryBuilder story)
    {
        if (time.Content is double or string && IsBare(time.Text))
        {
            story.Document.Warn(
                time,
                $"A time with no unit counts frames. Write {time.Text}s for seconds, or {time.Text}f to say so."
            );
        }

        return time.Content is string and [.., '%']
            ? throw time.Mismatch("a time such as 1.5s, 200ms or 12f")
            : story.Evaluator.Seconds(time);
    }

    public static double Length(Datum time, StoryBuilder story) =>
        Signed(time, story) is >= 0 and var seconds
            ? seconds
            : throw time.Error("A length of time cannot be negative.");

    /// <summary>Whether it is a number other than 0 with no unit, after any <c>+=</c> or <c>-=</c>.</summary>
    private static bool IsBare(string time) =>
        JsNumber.ParseFloat(time is ['+' or '-', '=', .. var amount] ? amount : time, out var unit)
            is > 0
                or < 0
        && unit.IsWhiteSpace();
}
