using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;

namespace FrameFarm.Compiling.Scenes;

/// <summary>Reads the times of steps, in seconds.</summary>
internal static class Times
{
    public static double Signed(Datum time, StoryBuilder story)
    {
        // A template is judged by what it gives. Whoever writes an expression is taken to know the unit.
        if (story.Evaluator.IsTemplate(time))
        {
            time = story.Evaluator.Settle(time);
        }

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

    public static double Length(Datum time, StoryBuilder story)
    {
        var seconds = Signed(time, story);
        return seconds >= 0 ? seconds : throw time.Error("A length of time cannot be negative.");
    }

    /// <summary>Whether it is a number other than 0 with no unit, after any <c>+=</c> or <c>-=</c>.</summary>
    private static bool IsBare(string time)
    {
        var amount = time is ['+' or '-', '=', .. var rest] ? rest : time;
        var number = JsNumber.ParseFloat(amount, out var unit);
        return number is > 0 or < 0 && unit.IsWhiteSpace();
    }
}
