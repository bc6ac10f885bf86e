using System.Text.Json;
using FrameFarm.Bundles;
using FrameFarm.Chromium.Painting;
using FrameFarm.Chromium.Recording;
using FrameFarm.Chromium.Sites;
using FrameFarm.Playback.Recordings;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Chromium;

/// <summary>Makes a bundle of a page that has been played.</summary>
/// <param name="file">What errors call the page.</param>
internal sealed class RecordingBundler(string file, PlayedPage played, PageSite site, StoryOptions options)
{
    /// <summary>In seconds. With key frames any closer, a video would be notably larger.</summary>
    private const double ShortestRange = 4;

    /// <summary>Gives a bundle that either engine can paint.</summary>
    /// <param name="isForBrowser">Skia is never to paint it, so what Skia makes of it is no fault.</param>
    public LoadedStory Gather(bool isForBrowser)
    {
        var files = site.Served.Concat(played.Parts.Files).ToDictionary();
        files[PlayPlan.File] = new PlayPlan(
            played.Settings,
            played.Report.BuildUps,
            [.. site.Missing]
        ).ToJson();

        var recording = Recording() with { IsForBrowser = isForBrowser };
        var data = JsonSerializer.SerializeToUtf8Bytes(recording, PageRecordingJson.Default.PageRecording);
        return Bundler.Gather(RecordedPage.Format, data, file, options with { GivenFiles = files });
    }

    /// <summary>A bundle that no browser will play holds no code, so any node may render it.</summary>
    public Bundle WithoutScripts(Bundle bundle) =>
        bundle.Without(site.Served.Keys.Except(site.Displayed).Append(PlayPlan.File).ToHashSet());

    /// <summary>
    /// A page tells of no scenes, so its ranges are cut where its holds end. A hold at the end of a range costs the
    /// encoder next to nothing, and a change after a hold is often a new scene, which needs a key frame anyway.
    /// </summary>
    public Bundle WithEdgesAfterHolds(Bundle bundle)
    {
        var edges = new List<int>();
        foreach (var hold in played.Report.Holds)
        {
            if (hold.End - edges.LastOrDefault() >= ShortestRange * bundle.Facts.Rate.PerSecond)
            {
                edges.Add(hold.End);
            }
        }

        var facts = bundle.Facts with { Edges = [.. bundle.Facts.Edges.Union(edges).Order()] };
        return Bundle.Create(bundle.Contents with { Facts = facts }, bundle.Blobs);
    }

    private PageRecording Recording()
    {
        var (settings, report) = (played.Settings, played.Report);
        var rate = new FrameRate(settings.FpsNumerator, settings.FpsDenominator);
        var end = played.FrameCount / rate.PerSecond;
        var heard = report.Sounds.Where(sound => sound.Rate > 0);
        var firstSights = report.Looks.Select(look => look.Stretches[0].Start);
        return new PageRecording
        {
            Name = settings.Name,
            Width = settings.Width,
            Height = settings.Height,
            Rate = rate,
            FrameCount = played.FrameCount,
            Chunks = played.Parts.Chunks,
            FramesToCheck = [.. firstSights.Append(0).Distinct().Order()],
            DrivenMedia = report.DrivenMedia,
            Sounds = [.. heard.Select(sound => new RecordedSound(sound.Url, sound.ToSound(end)))],
        };
    }
}
