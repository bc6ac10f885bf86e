using System.Text;
using FrameFarm.Chromium.Lottie;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Files;
using FrameFarm.Stories.Options;

namespace FrameFarm.Chromium;

/// <summary>Makes a page that shows one Lottie animation and nothing else.</summary>
internal static class LottiePage
{
    /// <exception cref="StoryException">The animation is broken.</exception>
    public static ScriptedPage Of(string file, StoryOptions options)
    {
        var name = Path.GetFileName(file);
        var budget = new Budget(options.Limits);
        var files = new FolderFiles(Bundler.FolderOf(file), options, budget);
        var reader = new LottieReader(files, file, options.Limits);
        var animation = budget.Load(file, () => reader.Read(name), options.Cancellation).Animation;

        var html = $"""
            <!DOCTYPE html>
            <lottie-player src="./{Uri.EscapeDataString(
                name
            )}" autoplay style="position: absolute; left: 0; top: 0">
            </lottie-player>
            """;

        // If only one side is asked for, the other keeps the animation's shape.
        var ratio = (double)animation.Width / animation.Height;
        return new ScriptedPage(file, Encoding.UTF8.GetBytes(html))
        {
            Width = Pixels(options.Height * ratio ?? animation.Width),
            Height = Pixels(options.Width / ratio ?? animation.Height),
            Rate = animation.Rate,
            Seconds = animation.FrameCount / animation.Rate.PerSecond,
        };
    }

    private static int Pixels(double side) => (int)Math.Max(1, Math.Round(side));
}
