using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html.Images;
using FrameFarm.Stories.Tasks;

namespace FrameFarm.ABeamer.Charts;

/// <summary>Draws a chart in each selected canvas.</summary>
internal static class ChartTask
{
    public static void Run(TaskContext task)
    {
        var type = TypeOf(task.Story.Evaluator.Settle(task.Params.Required("chartType")));
        task.AddAnimator(task.Params.Settled("animeSelector")?.Text, canvas =>
        {
            var settings = new ChartSettings(task.Place["params"], "chart", task.Place, task.Story);
            var data = new ChartData(task.Params.Required("data"), settings);
            var space = new ChartSpace(CanvasPicture.SizeOf(canvas), settings, task.Story.Document.Labels);
            return type == ChartType.Pie
                ? PieChart.Read(settings, data, space)
                : new AxisChartReader(type, settings, data, space).Read();
        });
    }

    public static ChartType TypeOf(Datum name) =>
        (ChartType)name.Choice("pie", "bar", "area", "line", "marker", "mixed");
}
