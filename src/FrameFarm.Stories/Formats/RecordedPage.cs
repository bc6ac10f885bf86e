using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Playback.Recordings;

namespace FrameFarm.Stories.Formats;

/// <summary>A page that a browser has played, as a story that does again what its scripts did.</summary>
internal sealed class RecordedPage(ReadOnlySpan<byte> json, string file) : StorySource
{
    public const string Format = "recorded-page";

    private readonly PageRecording _recording = PageRecording.Read(json, file);

    public override int Width => _recording.Width;

    public override int Height => _recording.Height;

    public override FrameRate Rate => _recording.Rate;

    public override bool IsRecorded => true;

    public override bool IsForBrowser => _recording.IsForBrowser;

    public override Datum Place { get; } = new(null, file);

    public override PageSource PageAt(int width, int height) =>
        new("<!DOCTYPE html>", _recording.Name, width, height);

    public override IElement RootIn(Page page) => page.Document.DocumentElement;

    public override void Compile(Compilation compilation)
    {
        var document = compilation.Story.Document;
        var timeline = compilation.Story.Timeline;
        timeline.FrameCount = _recording.FrameCount;
        timeline.Recording = new RecordingPlayer(_recording, document.Page, compilation.Options.Files.Read);
        foreach (var (url, sound) in _recording.Sounds)
        {
            // A page cannot tell whether a clip has a sound, so the recording lists each that was not muted.
            if (document.Clips.Open(url, Place) is { Sound: not null } media)
            {
                compilation.Media.Soundtrack.AddSound(media, sound, scene: null);
            }
        }
    }
}
