using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Elements;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// The box over a video in which its default <c>track</c> is shown. A video's own children are never drawn,
/// so this is a sibling, measured to cover it.
/// </summary>
internal static class TrackOverlay
{
    /// <summary>
    /// A browser's look for cues. It is in a layer, so any rule of the story's wins over it.
    /// </summary>
    private const string Look = """
        @layer {
          text-track { color: white; font: calc(var(--video-side) * 0.05) sans-serif; text-align: center }
          text-track cue-list { position: absolute; inset: auto 0 0 }
          text-track .cue { background: rgb(0 0 0 / 0.8) }
        }
        """;

    private const string Mend = $"Animate an element round it, or show them with {CaptionTrack.Attribute}.";

    /// <summary>Adds the box to the page, and gives the element in it that is to hold the cues.</summary>
    /// <param name="track">Is blamed if the box cannot stay over the video.</param>
    public static IElement Over(IElement video, Datum track, StoryBuilder story)
    {
        var document = story.Document;
        var former = document.State;
        document.ShowState(SceneAround(video, story));
        var size = document.Page.ClientSize(video);

        // With no insets it stays by its siblings, whichever ancestor a tween makes its containing block.
        var style =
            $"position: absolute; margin: 0; z-index: {document.ComputedValue(video, "z-index")}; "
            + $"width: {size.Width}px; height: {size.Height}px; "
            + $"--video-side: {Math.Min(size.Width, size.Height)}px";
        var overlay = video.Owner!.CreateElement("text-track");
        document.Change(() =>
        {
            overlay.SetAttribute("style", style);
            document.Page.SetHtml(overlay, $"<style>{Look}</style><cue-list></cue-list>");

            // At the end, it changes no sibling's number.
            video.Parent!.AppendChild(overlay);
        });

        var shift = ShiftOnto(video, overlay, size.Width, document);
        document.Change(() => overlay.SetAttribute("style", $"{style}; {shift ?? "display: none"}"));
        if (shift is null)
        {
            document.Warn(track, $"The video has no box at first, so its cues have no place. {Mend}");
        }
        else if (IsAnimated(video, story))
        {
            document.Warn(track, $"The cues stay where the video is at rest, whatever moves it. {Mend}");
        }

        document.SetState(former);
        return overlay.LastElementChild!;
    }

    /// <summary>
    /// The CSS that brings the overlay's centre to the video's, or null if they have no size.
    /// </summary>
    /// <param name="width">The overlay's own, before any ancestor scales it.</param>
    private static string? ShiftOnto(IElement video, IElement overlay, int width, StoryDocument document)
    {
        document.ShowState(document.State);
        var boxes = document.Page.BoundingBoxes();
        if (
            !boxes.TryGetValue(video, out var wanted)
            || boxes.GetValueOrDefault(overlay) is not { Width: > 0 } actual
        )
        {
            return null;
        }

        var scale = actual.Width / width;
        var x = (wanted.Left + wanted.Right - actual.Left - actual.Right) / 2 / scale;
        var y = (wanted.Top + wanted.Bottom - actual.Top - actual.Bottom) / 2 / scale;
        return FormattableString.Invariant($"translate: {x:0.##}px {y:0.##}px");
    }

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
