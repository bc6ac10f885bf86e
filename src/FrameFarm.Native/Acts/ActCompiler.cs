using AngleSharp.Dom;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Motion;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Native.Acts;

/// <summary>
/// Compiles acts. Each switches a class, and lasts as long as the CSS transitions that this sets off.
/// </summary>
internal sealed class ActCompiler(StoryBuilder story)
{
    private readonly SwitchedClasses _classes = new();
    private DocumentTimeline? _css;

    /// <summary>How many of the timeline's switches have been played.</summary>
    private int _played;

    private IReadOnlyList<ClassSwitch> Switches => story.Timeline.ClassSwitches;

    /// <summary>Gives the time at which the act ends.</summary>
    /// <param name="duration">How long it lasts, whatever its transitions do.</param>
    /// <param name="awaited">The only elements whose transitions it waits for.</param>
    public double Add(ClassSwitch act, double? duration, IReadOnlyList<IElement>? awaited)
    {
        // Of parallel steps, one that is written later may play earlier, and all must then be played again.
        var index = story.Timeline.Add(act);
        if (index < _played)
        {
            _css = null;
        }

        if (duration is not null)
        {
            return act.Seconds + duration.Value;
        }

        var end = PlayThrough(index).TransitionsEnd(element => awaited is null || awaited.Contains(element));
        return Math.Max(end, act.Seconds);
    }

    /// <summary>Writes the classes to the timeline, once the order of all acts is known.</summary>
    public void Finish()
    {
        var classes = new Dictionary<IElement, string>();
        foreach (var act in Switches)
        {
            var frame = story.Evaluator.FrameAt(act.Seconds);
            foreach (var element in act.Elements)
            {
                var removed = Signed('-', classes.GetValueOrDefault(element));
                var change = string.Join(' ', removed.Concat(Signed('+', act.Class)));
                if (change == "")
                {
                    continue;
                }

                var channel = new Channel(new ElementTarget(element, story.Document), ClassChanges.Property);
                channel.Add(SteppedSegment.Setting(change, frame, story.NextOrder(), act.Place));
                story.Timeline.Add(channel);
                classes[element] = act.Class;
            }
        }
    }

    private static IEnumerable<string> Signed(char sign, string? classes) =>
        SwitchedClasses.Words(classes).Select(word => sign + word);

    /// <summary>
    /// How long a transition takes depends on those that it interrupts, so the acts before it are played too.
    /// </summary>
    private DocumentTimeline PlayThrough(int last)
    {
        var document = story.Document;
        if (_css is null)
        {
            _css = document.Page.StartTimeline();
            _played = 0;
            _classes.Rewind();
        }

        document.Page.Show([]);
        _classes.NoteElementsOf(Switches.Take(_played..(last + 1)));
        for (; _played <= last; _played++)
        {
            var act = Switches[_played];
            _css.Advance(act.Seconds, _classes.Over(document.State));
            _classes.Play(act);
            _css.Advance(act.Seconds, _classes.Over(document.State));
        }

        document.ShowState(document.State);
        return _css;
    }
}
