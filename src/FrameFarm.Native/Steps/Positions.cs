using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Native.Tweens;

namespace FrameFarm.Native.Steps;

/// <summary>
/// Reads the positions of one scene's steps, and keeps the moments that they may count from.
/// </summary>
/// <param name="origin">When the scene starts.</param>
internal sealed class Positions(StoryBuilder story, double origin)
{
    private readonly Dictionary<string, double> _labels = [];

    /// <summary>The last step that took time.</summary>
    public (double Start, double End) Previous { get; set; } = (origin, origin);

    public void Label(string name, double time) => _labels[name] = time;

    /// <summary>
    /// Cuts a position, written as in GSAP, into what it counts from and how far: <c>intro+=1s</c>,
    /// <c>&lt;0.5s</c> or <c>-1s</c>. Either part may be empty.
    /// </summary>
    private static (string Anchor, string Offset) SplitPosition(string text)
    {
        var sign = text.IndexOf('=') - 1;
        if (sign >= 0 && text[sign] is '+' or '-')
        {
            return (text[..sign].Trim(), text[sign..]);
        }

        return text switch
        {
            ['<' or '>', .. var offset] => (text[..1], offset),
            ['+' or '-', ..] => ("", text),
            _ => (text, ""),
        };
    }

    /// <param name="next">Where the step starts if it has no position.</param>
    public double Of(Datum? position, double next)
    {
        if (position is null)
        {
            return next;
        }

        var (anchor, offset) = SplitPosition(story.Evaluator.Text(position).Trim());
        var start = anchor switch
        {
            "" => next,
            "<" => Previous.Start,
            ">" => Previous.End,
            _ when _labels.TryGetValue(anchor, out var labelled) => labelled,
            [>= '0' and <= '9' or '.', ..] => origin + SecondsIntoScene(),
            _ => throw position.Error(
                $"No label \"{anchor}\" comes before this step. {Spelling.Suggest(anchor, _labels.Keys)}"
            ),
        };
        if (offset != "")
        {
            start += Times.Signed(position.Derive(offset, TextState.Settled), story);
        }

        // Rounding may leave a sum of seconds just short of the scene's start.
        return start >= origin - Tween.Slack
            ? Math.Max(start, origin)
            : throw position.Error("This is before the scene starts. Move it later.");

        double SecondsIntoScene() =>
            Times.Signed(offset == "" ? position : position.Derive(anchor, TextState.Settled), story);
    }
}
