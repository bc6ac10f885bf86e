using System.Globalization;
using System.Net;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Sheets;

/// <summary>Some frames of a story in a grid, each over its time, as a page for FrameFarm to paint.</summary>
internal sealed class ContactSheet
{
    private const int UsualCount = 12;
    private const int MostFrames = 200;

    // In CSS pixels.
    private const int WidestRow = 1920;
    private const int NarrowestCell = 200;
    private const int Gap = 12;
    private const int LabelHeight = 28;

    /// <summary>The sheet comes near the shape of a screen.</summary>
    private const double BestAspect = 1.5;

    private readonly Bundle _bundle;
    private readonly int _columns;
    private readonly int _cellWidth;
    private readonly int _pictureHeight;

    /// <param name="frames">A list such as <c>0,10,20-30</c>, or null for frames that are evenly apart.</param>
    /// <exception cref="BadRequestException">The list is wrong, or too long.</exception>
    public ContactSheet(Bundle bundle, string? frames)
    {
        _bundle = bundle;
        var facts = bundle.Facts;
        Frames = frames is null ? Spread(facts.FrameCount) : Listed(frames, facts.FrameCount);

        var aspect = (double)facts.Width / facts.Height;
        var ideal = (int)Math.Round(Math.Sqrt(Frames.Count * BestAspect / aspect));
        _columns = Math.Clamp(ideal, 1, Math.Min(Frames.Count, WidestRow / NarrowestCell));
        var pictureWidth = Math.Min(facts.Width, WidestRow / _columns);
        _cellWidth = Math.Max(pictureWidth, NarrowestCell);
        _pictureHeight = Math.Max(1, (int)Math.Round(pictureWidth / aspect));
    }

    public IReadOnlyList<int> Frames { get; }

    public int Width => Gap + (_columns * (_cellWidth + Gap));

    public int Height => Gap + (Rows * (_pictureHeight + LabelHeight + Gap));

    private int Rows => (Frames.Count + _columns - 1) / _columns;

    /// <param name="urlOf">Gives the address of a frame's picture.</param>
    public string Html(Func<int, string> urlOf)
    {
        var figures = Frames.Select(frame =>
            $"<figure><img src='{urlOf(frame)}'><figcaption>{CaptionOf(frame)}</figcaption></figure>"
        );

        // The chequers show where a frame is transparent.
        return $$"""
            <!doctype html>
            <style>
              body { margin: 0; padding: {{Gap}}px; background: #16181d; color: #9aa3b2 }
              body { display: grid; grid-template-columns: repeat({{_columns}}, {{_cellWidth}}px); gap: {{Gap}}px }
              figure { margin: 0 }
              img { display: block; height: {{_pictureHeight}}px }
              img { background: repeating-conic-gradient(#555 0 25%, #777 0 50%) 0 0 / 16px 16px }
              figcaption { font: 14px/{{LabelHeight}}px sans-serif; height: {{LabelHeight}}px }
              figcaption { white-space: nowrap; overflow: hidden; text-overflow: ellipsis }
              b { color: white }
            </style>
            {{string.Join('\n', figures)}}
            """;
    }

    /// <summary>From the first frame to the last.</summary>
    private static int[] Spread(int frameCount)
    {
        var step = (frameCount - 1.0) / (UsualCount - 1);
        return [.. Enumerable.Range(0, UsualCount).Select(index => (int)Math.Round(index * step)).Distinct()];
    }

    private static int[] Listed(string frames, int frameCount)
    {
        var ranges = FrameList.Parse(frames, frameCount);
        var count = ranges.Sum(range => range.Count);
        return count <= MostFrames
            ? [.. ranges.SelectMany(range => range.Frames())]
            : throw new BadRequestException(
                $"--frames: a sheet holds {MostFrames} frames at most, not {count}. List fewer."
            );
    }

    private string CaptionOf(int frame)
    {
        var hundredths = (long)Math.Round(frame * 100 / _bundle.Facts.Rate.PerSecond);
        var (minutes, rest) = Math.DivRem(hundredths, 6000);
        var time = string.Create(CultureInfo.InvariantCulture, $"{minutes}:{rest / 100.0:00.00}");
        var scenes = _bundle.Outline.Scenes;
        var scene = scenes.Count > 1 ? scenes.LastOrDefault(one => one.Start <= frame)?.Id : null;
        return $"<b>{time}</b> · frame {frame}{(scene is null ? "" : $" · {WebUtility.HtmlEncode(scene)}")}";
    }
}
