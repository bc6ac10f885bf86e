using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Elements;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// The box over a video in which its default <c>track</c> is shown. A video's own children are never drawn, so
/// this is a sibling, measured to cover it.
/// </summary>
internal static class TrackOverlay
{
    /// <summary>A browser's look for cues. It is in a layer, so any rule of the story's wins over it.</summary>
    private const string Look = """
        @layer {
          text-track { color: white; font: calc(var(--video-side) * 0.05) sans-serif; text-align: center }
          text-track cue-list { position: absolute; inset: auto 0 0 }
          text-track .cue { background: rgb(0 0 0 / 0.8) }
        }
        """;

    /// <summary>Adds the box to the page, and gives the element in it that is to hold the cues.</summary>
    /// <param name="track">Is blamed if the box cannot stay over the video.</param>
    public static IElement Over(IElement video, Datum track, StoryBuilder story)
    {
        var document = story.Document;
        var former = document.State;
        document.ShowState(SceneAround(video, story));
        var (width, height) = (document.Page.ClientSize(video).Width, document.Page.ClientSize(video).Height);

        // With no insets it stays by its siblings, whichever ancestor a tween makes its containing block.
        var box = FormattableString.Invariant(
            $"position: absolute; margin: 0; width: {width}px; height: {height}px; --video-side: {Math.Min(width, height)}px"
        );
        var overlay = video.Owner!.CreateElement("text-track");
        overlay.SetAttribute("style", $"{box}; z-index: {document.ComputedValue(video, "z-index")}");
        document.Change(() =>
        {
            document.Page.SetHtml(overlay, $"<style>{Look}</style><cue-list></cue-list>");

            // At the end, it changes no sibling's number.
            video.Parent!.AppendChild(overlay);
        });

        document.ShowState(document.State);
        var boxes = document.Page.BoundingBoxes();
        var isMeasured =
            boxes.TryGetValue(video, out var wanted) & boxes.TryGetValue(overlay, out var actual);
        if (!isMeasured || actual.Width <= 0)
        {
            document.Warn(
                track,
                $"The video is hidden or has no size at first, so its cues have no place. {Mend}"
            );
            document.Change(() => overlay.SetAttribute("style", "display: none"));
        }
        else
        {
            var scale = actual.Width / width;
            var x = (wanted.X + (wanted.Width / 2) - actual.X - (actual.Width / 2)) / scale;
            var y = (wanted.Y + (wanted.Height / 2) - actual.Y - (actual.Height / 2)) / scale;
            var placed = FormattableString.Invariant(
                $"{overlay.GetAttribute("style")}; translate: {x:0.##}px {y:0.##}px"
            );
            document.Change(() => overlay.SetAttribute("style", placed));
            if (IsAnimated(video, story))
            {
                document.Warn(track, $"The cues stay where the video is at rest, whatever moves it. {Mend}");
            }
        }

        document.SetState(former);
        return overlay.LastElementChild!;
    }

    private const string Mend = $"Animate an element round it, or show them with {CaptionTrack.Attribute}.";

    private static bool IsAnimated(IElement video, StoryBuilder story) =>
        story.Timeline.ChannelsOf(video).Count > 0
        || story.Document.ComputedValue(video, "animation-name") is not ("none" or "");

    /// <summary>The edits that display an element's scenes, and no others.</summary>
    private static IEnumerable<Edit> SceneAround(IElement element, StoryBuilder story)
    {
        var timeline = story.Timeline;
        var hidden = timeline.HiddenScenes.Select(scene => VisibleChanges.Display(scene, "none"));
        var own = timeline.Appearances.Where(shown => shown.Scene.Contains(element));
        return hidden.Concat(own.Select(shown => VisibleChanges.Display(shown.Scene, shown.Display)));
    }
}
