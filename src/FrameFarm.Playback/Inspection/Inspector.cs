using FrameFarm.Html.Css.Syntax;
using FrameFarm.Playback.Playing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Inspection;

/// <summary>Reports the animated values and the boxes of one frame.</summary>
internal static class Inspector
{
    public static FrameInspection Inspect(StoryPlayer story, double frame)
    {
        story.Show(frame);
        var keys = new ElementKeys(story.Document.Root);
        var values = Values(story.Timeline, story.Route.TimelineFrameOf(frame), keys);
        AddRecordedValues(story, keys, values);
        return new FrameInspection(values, Boxes(story, keys));
    }

    private static OrderedDictionary<string, IReadOnlyDictionary<string, string>> Values(
        StoryTimeline timeline,
        double frame,
        ElementKeys keys
    )
    {
        var writes =
            from channel in timeline.Channels
            let key = channel.Target.KeyIn(keys)
            let sample = channel.At(frame)
            where key is not null && sample is not null
            orderby sample.Value.Moment.Rank
            group (channel.Property, sample.Value.Value) by key;

        var values = new OrderedDictionary<string, IReadOnlyDictionary<string, string>>();
        foreach (var target in writes)
        {
            values[target.Key] = target
                .GroupBy(write => write.Property)
                .ToDictionary(same => same.Key, same => same.Last().Value.ToString());
        }

        return values;
    }

    private static void AddRecordedValues(
        StoryPlayer story,
        ElementKeys keys,
        OrderedDictionary<string, IReadOnlyDictionary<string, string>> values
    )
    {
        var ofScenes = story.Timeline.Pages.Recordings.SelectMany(recording => recording.Declarations);
        var recorded = (story.Timeline.Recording?.Declarations ?? ofScenes).ToDictionary();
        foreach (var (element, key) in keys.All)
        {
            var tokens = CssTokenizer.Read(recorded.GetValueOrDefault(element, ""), story.Document.Budget);
            var properties = BlockParser
                .ReadContents(tokens)
                .OfType<RawDeclaration>()
                .ToLookup(each => each.Name);
            if (properties.Count > 0)
            {
                // What a scene's steps set lies over what its script does.
                var all = properties.ToDictionary(same => same.Key, same => same.Last().Value.ToCss());
                foreach (var (name, value) in values.GetValueOrDefault(key)?.AsEnumerable() ?? [])
                {
                    all[name] = value;
                }

                values[key] = all;
            }
        }
    }

    private static OrderedDictionary<string, double[]> Boxes(StoryPlayer story, ElementKeys keys)
    {
        var laidOut = story.Document.Page.BoundingBoxes();
        var boxes = new OrderedDictionary<string, double[]>();
        foreach (var (element, key) in keys.All)
        {
            if (element.LocalName == "br" || !laidOut.TryGetValue(element, out var box))
            {
                continue;
            }

            if (box.Width > 0 || box.Height > 0)
            {
                boxes[key] = [Rounded(box.X), Rounded(box.Y), Rounded(box.Width), Rounded(box.Height)];
            }
        }

        return boxes;
    }

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    private static double Rounded(double pixels) => Math.Round(pixels, 2) + 0.0;
}
