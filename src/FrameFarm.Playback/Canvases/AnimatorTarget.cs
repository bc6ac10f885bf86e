using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories.Animators;

namespace FrameFarm.Playback.Canvases;

/// <summary>One or more canvases that draw from the same properties.</summary>
/// <param name="name">
/// What follows <c>%</c> in a selector. With none, the canvases are drawn once and stay so.
/// </param>
internal sealed class AnimatorTarget(
    string? name,
    IReadOnlyList<(IElement Canvas, IVirtualAnimator Animator)> canvases,
    StoryDocument document
) : Target(canvases[0].Canvas)
{
    public string? Name => name;

    public IReadOnlyList<(IElement Canvas, IVirtualAnimator Animator)> Canvases => canvases;

    private IReadOnlyDictionary<string, Value> StartValues => canvases[^1].Animator.StartValues;

    public override string? KeyIn(ElementKeys keys) => $"%{name}";

    public override Value? Read(string property) => StartValues.GetValueOrDefault(property);

    public override IEnumerable<Binding> Bind(IReadOnlyList<Channel> channels)
    {
        foreach (var channel in channels.Where(channel => !StartValues.ContainsKey(channel.Property)))
        {
            var advice = Spelling.Suggest(channel.Property, StartValues.Keys);
            document.Warn(
                channel.Segments[0].Place,
                $"%{name} has no property \"{channel.Property}\", so this changes nothing. {advice}"
            );
        }

        var labels = document.Labels;
        return canvases.Select(drawn => new AnimatorBinding(drawn.Canvas, drawn.Animator, channels, labels));
    }
}
