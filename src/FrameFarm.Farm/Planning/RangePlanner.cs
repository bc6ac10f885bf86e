using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Planning;

/// <summary>
/// Cuts a job into ranges. The cuts depend on the job alone, so one worker and a hundred write the same file.
/// </summary>
internal static class RangePlanner
{
    /// <summary>x264 would put a key frame after this many anyway.</summary>
    private const int KeyInterval = 250;

    /// <summary>At any size, a key frame has the bytes of many others, so a shorter piece is not parted.</summary>
    private const int WorthOneKeyFrame = 150;

    // A segment has the costs of an encoder's start and a file, so it should hold many frames. PNG frames cost
    // nothing to part, and short ranges keep every worker busy to the end.
    private static readonly RangeSize Video = new(
        Pixels: 320_000_000,
        FewestFrames: 30,
        MostFrames: KeyInterval
    );
    private static readonly RangeSize Stills = new(Pixels: 32_000_000, FewestFrames: 8, MostFrames: 100);

    public static FrameRange[] Plan(JobSpec job)
    {
        var size = job.Format.IsMadeOfStills ? Stills : Video;
        var framesInBudget = size.Pixels / ((long)job.Width * job.Height);
        var longest = (int)Math.Clamp(framesInBudget, size.FewestFrames, size.MostFrames);
        var pieces = job.Frames.SelectMany(chosen => CutAtEdges(chosen, job.Edges));
        return [.. pieces.SelectMany(piece => CutEvenly(piece, CountRanges(piece.Count)))];

        int CountRanges(int frames)
        {
            // Well above 4K, a frame takes so long that sharing the work matters more.
            if (!job.SparesKeyFrames || framesInBudget < size.FewestFrames)
            {
                return ((frames - 1) / longest) + 1;
            }

            // An even number leaves neither of two workers alone at the end.
            var pairs = ((frames - 1) / (2 * KeyInterval)) + 1;
            return frames <= Math.Max(longest, WorthOneKeyFrame) ? 1 : 2 * pairs;
        }
    }

    /// <summary>
    /// Orders the indices of a job's ranges. Long segments go first, so that no worker is left alone with one
    /// at the end. Stills go in the story's order, in which each range has least to paint. Before all come
    /// the browser's ranges, which fewer nodes can take, in the story's order: a page cannot go back.
    /// </summary>
    public static IComparer<int> OrderOfWork(JobSpec job, FrameRange[] ranges)
    {
        var urgencies = Array.ConvertAll(ranges, UrgencyOf);
        return Comparer<int>.Create(
            (one, other) => (urgencies[other], one).CompareTo((urgencies[one], other))
        );

        int UrgencyOf(FrameRange range)
        {
            if (job.NeedsBrowserFor(range))
            {
                return int.MaxValue;
            }

            return job.Format.IsMadeOfStills ? 0 : range.Count;
        }
    }

    private static IEnumerable<FrameRange> CutAtEdges(FrameRange range, int[] edges)
    {
        int[] cuts =
        [
            range.Start,
            .. edges.Where(edge => edge > range.Start && edge < range.End).Distinct().Order(),
            range.End,
        ];
        return cuts.Zip(cuts.Skip(1), FrameRange.Between);
    }

    private static IEnumerable<FrameRange> CutEvenly(FrameRange range, int pieces)
    {
        return Enumerable.Range(0, pieces).Select(piece => FrameRange.Between(Cut(piece), Cut(piece + 1)));

        int Cut(long piece) => range.Start + (int)(piece * range.Count / pieces);
    }

    private sealed record RangeSize(long Pixels, int FewestFrames, int MostFrames);
}
