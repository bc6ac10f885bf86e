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
        var reports = folders.Select(folder => Path.Combine(folder, ReportName)).Prepend(path);
        if (reports.FirstOrDefault(File.Exists) is { } report)
        {
            return ReadReport(report, limits);
        }

        foreach (var folder in folders)
        {
            var frames = new FramePattern(Path.Combine(folder, FramePattern.DefaultName), path);
            if (frames.Existing().Count > 0)
            {
                return new FrameSequence(frames);
            }
        }

        throw NoFrames(path);
    }

    /// <summary>The report as ABeamer writes it, to be kept in a given file.</summary>
    public static byte[] ReportFor(string file, FramePattern frames, StoryFacts facts, double scale)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(file))!;
        var pattern = Path.GetRelativePath(folder, Path.Combine(frames.Folder, frames.Name));
        var report = new JsonObject
        {
            ["width"] = facts.SizeAt(scale).Width,
            ["height"] = facts.SizeAt(scale).Height,
            ["fps"] = Math.Round(facts.Rate.PerSecond, 3),
            ["framecount"] = facts.FrameCount,
            ["framespattern"] = $"./{pattern.Replace('\\', '/')}",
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
            ?? throw Refusal(files[0], "This is not a PNG. Render it again.");
        var sides = (scale ?? "100%").Split(',', 2, StringSplitOptions.TrimEntries);
        var fps = options.Fps ?? Fps?.ToString(CultureInfo.InvariantCulture);
        var story = new JsonObject
        {
            ["width"] = Scaled(first.Info.Width, sides[0]),
            ["height"] = Scaled(first.Info.Height, sides[^1]),
            ["fps"] = fps
                ?? throw Refusal(
                    Frames.Folder,
                    $"There is no {ReportName} to give the frame rate. Give --fps."
                ),
            ["css"] = "img { display: block; width: 100vw; height: 100vh }",
            ["scenes"] = new JsonArray(SceneShowing(files)),
        };

        // All the frames together may not fit in memory.
        var leavingFiles = options with { LeavesFilesOnDisk = true };
        var json = Encoding.UTF8.GetBytes(story.ToJsonString());
        return Bundler.Gather(FrontEnds.Json, json, Path.Combine(Frames.Folder, Frames.Name), leavingFiles);
    }

    private static FrameSequence ReadReport(string file, LimitSet limits)
    {
        var report = JsonReader.ReadFile(file, limits);
        var written = report.Required("framespattern").Text.Replace('\\', '/');
        var pattern = written is ['.', '/', .. var rest] ? rest : written;
        var frames = new FramePattern(Path.Combine(Path.GetDirectoryName(file) ?? "", pattern), file);
        var fps = report.Required("fps").Number;
        return new FrameSequence(frames, fps, report["framecount"]?.WholeNumber(limits, Limit.FrameCount));
    }

    /// <summary>One image, whose <c>src</c> steps through the files at one a frame.</summary>
    private static JsonObject SceneShowing(List<string> files)
    {
        var urls = files.Select(file => JsonValue.Create(Uri.EscapeDataString(Path.GetFileName(file))));
        var property = new JsonObject
        {
            ["prop"] = "src",
            ["valueStart"] = 0,
            ["valueText"] = new JsonArray([.. urls]),
        };
        var step = new JsonObject
        {
            ["selector"] = "img",
            ["duration"] = $"{files.Count}f",
            ["props"] = new JsonArray(property),
        };
        return new JsonObject { ["html"] = "<img>", ["steps"] = new JsonArray(step) };
    }

    private static StoryException Refusal(string origin, string message) =>
        new(new Diagnostic(origin, message));

    private static StoryException NoFrames(string path) =>
        Refusal(path, "There are no frames here. Run \"framefarm render\" first.");

    /// <param name="side">A percentage, or a number of pixels.</param>
    private static int Scaled(int pixels, string side)
    {
        var isNumber = double.TryParse(side.TrimEnd('%'), CultureInfo.InvariantCulture, out var number);
        var scaled = JsNumber.Round(side.EndsWith('%') ? pixels * number / 100 : number);
        return isNumber && scaled is >= 1 and <= int.MaxValue
            ? (int)scaled
            : throw Refusal("--scale", $"\"{side}\" gives no usable size. Write it as 50% or as 320,180.");
    }

    private List<string> Files()
    {
        var existing = Frames.Existing();
        if (existing.Count == 0)
        {
            throw NoFrames(Frames.Folder);
        }

        // With no report, the frames may start at any number.
        var wanted = FrameCount is { } count
            ? Enumerable.Range(0, count)
            : Enumerable.Range(existing[0], existing.Count);
        if (wanted.Except(existing).Select(Frames.PathOf).FirstOrDefault() is { } missing)
        {
            throw Refusal(missing, "This frame is missing. Render the story again.");
        }

        return [.. wanted.Select(Frames.PathOf)];
    }
}
