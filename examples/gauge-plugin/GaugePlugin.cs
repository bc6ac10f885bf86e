using FrameFarm.Stories;
using FrameFarm.Stories.Plugins;
using FrameFarm.Stories.Tasks;
using SkiaSharp;

namespace Example.Gauges;

public sealed class GaugePlugin : IStoryPlugin
{
    public string Id => "example.gauges";

    public void AddTo(Toolkit toolkit)
    {
        toolkit.Vocabulary.Easings.Add("smoothstep", t => t * t * (3 - (2 * t)));
        toolkit.Vocabulary.Functions.Add("percent", call =>
            $"{(int)Math.Round(call.Expect(1).Number(0) * 100)}%"
        );
        toolkit.Tasks.Add("gauge", AddGauge);
    }

    private static void AddGauge(TaskContext task)
    {
        var color = SKColor.TryParse(task.Params.Text("color", "#ffc15e"), out var parsed)
            ? parsed
            : throw task.Params.Error("color", "Write the colour as #rrggbb.");
        task.AddAnimator(task.Params.Text("name", "gauge"), _ => new Gauge(color));
    }
}
