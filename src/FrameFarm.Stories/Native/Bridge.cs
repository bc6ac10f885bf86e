using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;
using FrameFarm.Stories.Tweens;

namespace FrameFarm.Stories.Native;

/// <summary>
/// Lets tweens and ABeamer animations carry on from where the other kind left a property, in the same scene
/// or an earlier one.
/// </summary>
internal sealed class Bridge(Evaluator evaluator)
{
    private readonly Dictionary<(IElement, string), List<(Lane Lane, int SceneStart)>> _lanes = [];

    /// <summary>Readies a lane for an ABeamer animation that starts on a frame of the story.</summary>
    public void CatchUp(Lane lane, int sceneStart, int frame, TweenSet tweens)
    {
        var element = lane.Channel.Target.Element;
        var property = ElementTarget.CssName(lane.Channel.Property) ?? lane.Channel.Property;
        _lanes.TryAdd((element, property), []);
        var lanes = _lanes[(element, property)];
        if (lanes is not [.., var latest] || latest.Lane != lane)
        {
            (lane.LastNumber, lane.IsInPixels) = lanes is [.., var (earlier, _)]
                ? (earlier.LastNumber, earlier.IsInPixels)
                : (null, false);
            lanes.Add((lane, sceneStart));
        }

        var time = frame / evaluator.Fps;
        if (
            tweens.LegAt(element, property, time) is { } leg
            && !(LastWrite(element, property, time)?.Time >= leg.End)
            && JsNumber.ParseFloat(leg.ValueAt(time), out var unit) is var number
            && double.IsFinite(number)
        )
        {
            lane.LastNumber = number;
            lane.IsInPixels = unit is "px";
        }
    }

    /// <summary>
    /// The last value that an ABeamer animation gave a property up to a time, as CSS, and when.
    /// </summary>
    public (double Time, string Value)? LastWrite(IElement element, string property, double time)
    {
        foreach (
            var (lane, sceneStart) in Enumerable.Reverse(_lanes.GetValueOrDefault((element, property)) ?? [])
        )
        {
            if (lane.Channel.At(evaluator.FrameAt(time) - sceneStart) is var (value, moment, _))
            {
                var unit =
                    value is NumberValue
                    && !new CssValues(Ambient.Budget).Accepts(property, "1")
                    && new CssValues(Ambient.Budget).Accepts(property, "1px")
                        ? "px"
                        : "";
                return ((sceneStart + moment.Frame) / evaluator.Fps, $"{value}{unit}");
            }
        }

        return null;
    }
}
