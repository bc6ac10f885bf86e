using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Elements;

/// <summary>
/// Keeps a clip in step with its sound. It holds its first frame until it starts, and its last once it has
/// ended.
/// </summary>
internal sealed class ClipBinding(IElement video, Sound play, double fps) : Binding
{
    private const double Instant = 1e-7;

    /// <summary>
    /// More than the slack with which a frame is looked up, so that the frame at the trim's end is never
    /// shown.
    /// </summary>
    private const double BeforeEnd = 0.001;

    public override IEnumerable<int> FramesToCheck => [];

    public override Write? At(double frame)
    {
        // Footage has its camera's blur, so it shows one picture for the whole of a frame.
        var seconds = Math.Floor(frame) / fps;
        var span = play.TrimEnd!.Value - play.TrimStart;
        var played = Math.Max(0, Math.Min(seconds, play.End - BeforeEnd) - play.Start) * play.Rate;
        var time =
            play.TrimStart + Math.Min(play.Loops ? (played + Instant) % span : played, span - BeforeEnd);
        return new Write(
            new Edit(video, EditKind.Attribute, ClipLibrary.TimeAttribute, JsNumber.Format(time)),
            new Moment(frame, 0)
        );
    }
}
