using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Planning;

/// <summary>Cuts a job into ranges. The cuts depend on the job alone, so one worker and a hundred write the same file.</summary>
internal static class RangePlanner
{
    // A segment costs an ffmpeg process and a key frame, so it should hold a second or two of work. x264 would put a key frame
    // after 250 frames anyway. PNG frames cost nothing to part, and short ranges keep every worker busy to the end.
    private static readonly Budget Video = new(Pixels: 160_000_000, FewestFrames: 30, MostFrames: 250);
    private static readonly Budget Stills = new(Pixels: 32_000_000, FewestFrames: 8, MostFrames: 100);

    public static FrameRange[] Plan(JobSpec job)
    {
        var budget = job.Format.IsMadeOfStills ? Stills : Video;
        var longest = (int)Math.Clamp(budget.Pixels / ((long)job.Width * job.Height), budget.FewestFrames, budget.MostFrames);
        return [.. job.Frames.SelectMany(chosen => CutAtEdges(chosen, job.Edges)).SelectMany(part => CutEvenly(part, longest))];
    }

    private static IEnumerable<FrameRange> CutAtEdges(FrameRange range, int[] edges)
    {
        int[] cuts = [range.Start, .. edges.Where(edge => edge > range.Start && edge < range.End).Distinct().Order(), range.End];
        return cuts.Zip(cuts.Skip(1), FrameRange.Between);
    }

    private static IEnumerable<FrameRange> CutEvenly(FrameRange range, int longest)
    {
        var pieces = ((range.Count - 1) / longest) + 1;
        return Enumerable.Range(0, pieces).Select(piece => FrameRange.Between(Cut(piece), Cut(piece + 1)));

        int Cut(long piece) => range.Start + (int)(piece * range.Count / pieces);
    }

    private sealed record Budget(long Pixels, int FewestFrames, int MostFrames);
}
