using System.Text.RegularExpressions;
using FrameFarm.Animation;
using FrameFarm.Stories.Flyovers;

namespace FrameFarm.ABeamer.Tasks;

/// <summary>
/// ABeamer's two flyovers: one prints the frame or the time, and one keeps a video in step.
/// </summary>
internal static partial class StandardFlyovers
{
    public static void AddTo(Registry<Flyover> flyovers)
    {
        flyovers.Add("info", Info);
        flyovers.Add("video-sync", VideoSync);
    }

    private static void VideoSync(FlyoverContext flyover)
    {
        var selector = flyover.Params.Text("selector", "#video");
        flyover.Write(selector, "currentTime", frame => frame / flyover.Fps);
    }

    private static void Info(FlyoverContext flyover)
    {
        var format = flyover.Params.Settled("format") is { Content: not "" } given
            ? given.Text
            : "${storyFrameNr}";
        flyover.Write(flyover.Params.Text("selector", ".info-flyover"), "text", frame =>
            Macro().Replace(format, macro => Expand(macro.Groups[1].Value, frame, flyover.Fps))
        );
    }

    private static string Expand(string macro, double frame, double fps) =>
        macro switch
        {
            "storyFrameNr" => JsNumber.Format(frame),
            "storyElapsedMS" => ToFourDecimals(frame * 1000 / fps) + "ms",
            "storyElapsedS" => ToFourDecimals(frame / fps) + "s",
            "storyElapsedM" => ToFourDecimals(frame / 60 / fps) + "m",
            _ => "",
        };

    private static string ToFourDecimals(double number) =>
        JsNumber.Format(JsNumber.DownRound(number * 10_000) / 10_000);

    [GeneratedRegex(@"\$\{(\w+)\}")]
    private static partial Regex Macro();
}
