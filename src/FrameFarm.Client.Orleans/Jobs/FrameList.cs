using System.Globalization;

namespace FrameFarm.Farm.Jobs;

/// <summary>
/// Reads a choice of frames such as <c>0,10,20-30</c>: counted from zero, with both ends included.
/// </summary>
internal static class FrameList
{
    /// <summary>Gives ranges in order, of which no two touch. No list at all means every frame.</summary>
    /// <exception cref="BadRequestException">
    /// The list is malformed, or names a frame that the story does not have.
    /// </exception>
    public static FrameRange[] Parse(string? list, int frameCount)
    {
        if (list is null)
        {
            return [new FrameRange(0, frameCount)];
        }

        var ranges = list.Split(',').Select(item => ParseItem(item, frameCount));
        var joined = new List<FrameRange>();
        foreach (var range in ranges.OrderBy(range => range.Start))
        {
            if (joined is [.., var last] && range.Start <= last.End)
            {
                joined[^1] = FrameRange.Between(last.Start, Math.Max(last.End, range.End));
            }
            else
            {
                joined.Add(range);
            }
        }

        return [.. joined];
    }

    private static FrameRange ParseItem(string item, int frameCount)
    {
        var ends = item.Split('-', 2, StringSplitOptions.TrimEntries);
        if (!TryParse(ends[0], out var first) || !TryParse(ends[^1], out var last))
        {
            throw new BadRequestException(
                $"frames: \"{item}\" is not a frame or a range. Write a list such as 0,10,20-30."
            );
        }

        if (last < first)
        {
            throw new BadRequestException($"frames: {first}-{last} runs backwards. Write {last}-{first}.");
        }

        if (last >= frameCount)
        {
            throw new BadRequestException(
                $"frames: the story has no frame {last}. Its frames are 0 to {frameCount - 1}."
            );
        }

        return FrameRange.Between((int)first, (int)last + 1);
    }

    private static bool TryParse(string text, out long frame) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out frame);
}
