using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Formats;
using SkiaSharp;

namespace FrameFarm.Scripting.Sequences;

/// <summary>PNG frames that have been rendered, by FrameFarm or by ABeamer.</summary>
/// <param name="Fps">Null if no report gives it.</param>
/// <param name="FrameCount">
/// What the report says, if there is one. Frames past it are left from a longer story.
/// </param>
internal sealed record FrameSequence(FramePattern Frames, double? Fps = null, int? FrameCount = null)
{
    public const string ReportName = "frame-report.json";

    /// <param name="path">A project's folder, a folder of frames, or a report.</param>
    /// <exception cref="StoryException">There are no frames, or the report is wrong.</exception>
    public static FrameSequence Find(string path, LimitSet limits)
    {
        string[] folders = [Path.Combine(path, "story-frames"), path];
        if (
            folders
                .Select(folder => Path.Combine(folder, ReportName))
                .Prepend(path)
                .FirstOrDefault(File.Exists)
            is not { } file
        )
        {
            var patterns = folders.Select(folder => new FramePattern(
                Path.Combine(folder, FramePattern.DefaultName),
                path
            ));
            return new FrameSequence(
                patterns.FirstOrDefault(pattern => pattern.Existing().Count > 0) ?? throw NoFrames(path)
            );
        }

        var report = JsonReader.ReadFile(file, limits);
        var pattern = report.Required("framespattern").Text.Replace('\\', '/');
        var frames = new FramePattern(
            Path.Combine(
                Path.GetDirectoryName(file) ?? "",
                pattern is ['.', '/', .. var rest] ? rest : pattern
            ),
            file
        );
        return new FrameSequence(
            frames,
            report.Required("fps").Number,
            report["framecount"]?.WholeNumber(limits, Limit.FrameCount)
        );
    }

    /// <summary>The report as ABeamer writes it, to be kept in a given file.</summary>
    public static byte[] ReportFor(string file, FramePattern frames, StoryFacts facts, double scale)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(file))!;
        var report = new JsonObject
        {
            ["width"] = facts.SizeAt(scale).Width,
            ["height"] = facts.SizeAt(scale).Height,
            ["fps"] = Math.Round(facts.Rate.PerSecond, 3),
            ["framecount"] = facts.FrameCount,
            ["framespattern"] =
                $"./{Path.GetRelativePath(folder, Path.Combine(frames.Folder, frames.Name)).Replace('\\', '/')}",
            ["timestamp"] = DateTime.UtcNow.ToString("O", CultureInfo.InvariantCulture),
        };
        return Encoding.UTF8.GetBytes($"{report}\n");
    }

    /// <summary>
    /// A story that shows each frame in turn, so that whatever can be made of a story can be made of the
    /// frames.
    /// </summary>
    /// <param name="scale">As ABeamer's <c>--scale</c>: <c>50%</c>, <c>40%,30%</c> or <c>200,100</c>.</param>
    /// <exception cref="StoryException">
    /// A frame is missing or broken, the rate is unknown, or the scale is wrong.
    /// </exception>
    public LoadedStory ToStory(StoryOptions options, string? scale)
    {
        var files = Files();
        using var first = SKCodec.Create(files[0])
            ?? throw new StoryException(new Diagnostic(files[0], "This is not a PNG. Render it again."));
        var sides = (scale ?? "100%").Split(',', 2, StringSplitOptions.TrimEntries);
        var sources = new JsonArray([
            .. files.Select(file => JsonValue.Create(Uri.EscapeDataString(Path.GetFileName(file)))),
        ]);
        var showing = new JsonObject
        {
            ["prop"] = "src",
            ["valueStart"] = 0,
            ["valueText"] = sources,
        };
        var step = new JsonObject
        {
            ["selector"] = "img",
            ["duration"] = $"{files.Count}f",
            ["props"] = new JsonArray(showing),
        };
        var story = new JsonObject
        {
            ["width"] = Scaled(first.Info.Width, sides[0]),
            ["height"] = Scaled(first.Info.Height, sides[^1]),
            ["fps"] = options.Fps
                ?? Fps?.ToString(CultureInfo.InvariantCulture)
                ?? throw new StoryException(
                    new Diagnostic(
                        Frames.Folder,
                        $"There is no {ReportName} to give the frame rate. Give --fps."
                    )
                ),
            ["css"] = "img { display: block; width: 100vw; height: 100vh }",
            ["scenes"] = new JsonArray(
                new JsonObject { ["html"] = "<img>", ["steps"] = new JsonArray(step) }
            ),
        };
        var name = Path.Combine(Frames.Folder, Frames.Name);
        return Bundler.Gather(
            FrontEnds.Json,
            Encoding.UTF8.GetBytes(story.ToJsonString()),
            name,
            options with
            {
                LeavesFilesOnDisk = true,
            }
        );
    }

    private static StoryException NoFrames(string path) =>
        new(new Diagnostic(path, "There are no frames here. Run \"framefarm render\" first."));

    private static int Scaled(int pixels, string side) =>
        double.TryParse(side.TrimEnd('%'), CultureInfo.InvariantCulture, out var number)
        && JsNumber.Round(side.EndsWith('%') ? pixels * number / 100 : number)
            is >= 1
                and <= int.MaxValue
                and var scaled
            ? (int)scaled
            : throw new StoryException(
                new Diagnostic("--scale", $"\"{side}\" gives no usable size. Write it as 50% or as 320,180.")
            );

    private List<string> Files()
    {
        var existing = Frames.Existing();
        var wanted = existing is [var first, ..]
            ? Enumerable.Range(FrameCount is null ? first : 0, FrameCount ?? existing.Count)
            : throw NoFrames(Frames.Folder);
        return wanted.Except(existing).Select(Frames.PathOf).FirstOrDefault() is { } missing
            ? throw new StoryException(
                new Diagnostic(missing, "This frame is missing. Render the story again.")
            )
            : [.. wanted.Select(Frames.PathOf)];
    }
}
