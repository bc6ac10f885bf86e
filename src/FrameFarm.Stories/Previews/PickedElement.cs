using System.Drawing;
using FrameFarm.Compiling;
using FrameFarm.Html.Documents;
using FrameFarm.Playback.Inspection;

namespace FrameFarm.Stories.Previews;

/// <param name="Box">Its x, y, width and height, in the story's pixels.</param>
/// <param name="Source">Where it is written, from the story's folder. Null if that is not known.</param>
internal sealed record PickedElement(string Name, string Text, string? Scene, float[] Box, FilePlace? Source)
{
    private const int MostListed = 8;

    /// <summary>Those at a point of a frame, from the top down.</summary>
    public static List<PickedElement> AllAt(
        CompiledStory story,
        int frame,
        PointF point,
        ElementSources sources
    )
    {
        var scenes = new ElementScenes(story.Player.Timeline);
        story.Player.Document.Clips.Tick();
        story.Player.Show(frame);
        return
        [
            .. from hit in new HitTest(story.Page).At(point, story.Player.Document.Root).Take(MostListed)
            where !hit.Element.ClassList.Contains("ff-stage")
            select new PickedElement(
                ElementNames.SelectorOf(hit.Element),
                ElementNames.TextOf(hit.Element),
                scenes.Of(hit.Element),
                [hit.Box.X, hit.Box.Y, hit.Box.Width, hit.Box.Height],
                sources.Of(hit.Element)
            ),
        ];
    }
}
