using System;
using System.Collections.Generic;
using System.Linq;
using FrameFarm.Animation;
using FrameFarm.Animation.Curves;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Paths;
using FrameFarm.Stories;
using FrameFarm.Stories.Animators;
using FrameFarm.Stories.Flyovers;
using FrameFarm.Stories.Plugins;
using FrameFarm.Stories.Tasks;
using FrameFarm.Stories.Transitions;
using SkiaSharp;

namespace Released.Kit;

/// <summary>One extension of each kind. All that they draw is flat colour on whole pixels.</summary>
public sealed class KitPlugin : IStoryPlugin
{
    public string Id => "released.kit";

    public void AddTo(Toolkit toolkit)
    {
        toolkit.Vocabulary.Easings.Add("square", t => t * t);
        toolkit.Vocabulary.Functions.Add("total", Total);
        toolkit.Vocabulary.Oscillators.Add("zigzag", parameters => new Zigzag(
            parameters.Number("peak", 0.5)
        ));
        toolkit.Vocabulary.Paths.Add("slope", Slope);
        toolkit.Tasks.Add("flash", Flash);
        toolkit.Tasks.Add("meter", AddMeter);
        toolkit.Transitions.Add("shove", Shove);
        toolkit.Flyovers.Add("march", March);
    }

    private static Value Total(Arguments call) =>
        call.Expect(2).List(0).Items.Sum(item => Weigh(item, call)) + call.Number(1);

    private static double Weigh(Value value, Arguments call) =>
        value switch
        {
            NumberValue number => number.Number,
            TextValue text => text.Text.Length,
            ObjectValue record => record.Fields.Count,
            _ => throw call.Error($"cannot weigh {value.Kind}"),
        };

    private static MotionPath Slope(IParameters parameters)
    {
        var top = parameters.Formula("top", 0);
        return (position, scope) => [position * 32, top(scope) + (position * 8)];
    }

    private static void Flash(TaskContext task)
    {
        var isCool = task.Params.Choice("colors", "warm", "cool") == "cool";
        task.AddProperty("backgroundColor", isCool ? ["blue", "aqua", "navy"] : ["red", "orange"]);
        if (!task.Params.Flag("widen", false))
        {
            return;
        }

        var times = task.Params.Within("by").WholeNumber("times", 1, 1, 8);
        foreach (var element in task.SelectElements())
        {
            var width = task.Read(element, "width") is TextValue text
                ? int.Parse(text.Text.Replace("px", ""))
                : 1;
            var left = (int)(task.Scope.NextRandom() * 32);
            task.ChangeDocument(() =>
                element.SetAttribute("style", $"left: {left}px; width: {width * times}px")
            );
        }
    }

    private static void AddMeter(TaskContext task)
    {
        if (!SKColor.TryParse(task.Params.Text("color", "#000000"), out var color))
        {
            throw task.Params.Error("color", "Write the colour as #rrggbb.");
        }

        task.AddAnimator("meter", _ => new Meter(color));
    }

    private static void Shove(TransitionStep step)
    {
        step.Leaving.Write("left-top", Value.Of([step.Index * 4, step.Index * 2]));
        step.Leaving.Write("backgroundColor", step.Progress < 0.5 ? "silver" : "gray");
        step.Entering?.Write("left", (step.Count - step.Index) * 16);
        step.Entering?.Write(
            "backgroundColor",
            step.Leaving.Read("width") is TextValue { Text: "64px" } ? "yellow" : "black"
        );
    }

    private static void March(FlyoverContext flyover)
    {
        var selector = flyover.Params.Text("selector", "div");
        var stride = 40 / flyover.Fps;
        flyover.Write(selector, "left-top", frame => new ListValue([frame * stride, 40 + frame]));
        flyover.Write(selector, "backgroundColor", frame => frame % 2 == 0 ? "purple" : "olive");
        flyover.Write(selector, "visible", frame => frame == 3 ? 0 : 1);
    }

    private sealed class Zigzag(double peak) : Curve
    {
        public override double At(double t, int step, Scope scope) =>
            t <= peak ? t / peak : (1 - t) / (1 - peak);
    }

    private sealed class Meter(SKColor color) : IVirtualAnimator
    {
        public IReadOnlyDictionary<string, Value> StartValues { get; } =
            new Dictionary<string, Value> { ["level"] = 0, ["label"] = "" };

        public void Draw(SKCanvas canvas, AnimatorFrame frame)
        {
            var level = (float)frame.Number("level");
            if (level > 1)
            {
                throw new StoryException(new Diagnostic("meter", "The level is over 1."));
            }

            using var paint = new SKPaint { Color = color };
            canvas.DrawRect(0, 0, MathF.Round(frame.Size.Width * level), frame.Size.Height, paint);
            if (frame["label"] is TextValue { Text.Length: > 0 } text)
            {
                var label = frame.ShapeText(text.Text, "sans-serif", 8);
                label.Draw(canvas, frame.Size.Width - label.Width, label.Ascent + label.Descent, paint);
            }
        }
    }
}
