using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using FrameFarm.Media;
using FrameFarm.Media.Sounds;
using FrameFarm.Media.Video;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Tests.Sounds;

/// <summary>A folder of small sounds, and the means to hear what a story makes of them.</summary>
public sealed partial class Studio : IAsyncLifetime
{
    /// <summary>The pitch of music.wav, which lasts 6 s with peaks of 0.4.</summary>
    public const int Music = 200;

    /// <summary>
    /// The pitch of voice.wav and of talk.mov, which last 4 s and speak only in the second second.
    /// </summary>
    public const int Voice = 3000;

    private readonly TempFolder _folder = new();

    public async ValueTask InitializeAsync()
    {
        const string Speech = @"0.3*sin(2*PI*3000*t)*between(t\,1\,2)";
        await MakeAsync("music.wav", "0.4*sin(2*PI*200*t)", seconds: 6);
        await MakeAsync("voice.wav", Speech, seconds: 4);
        await MakeAsync("talk.mov", Speech, seconds: 4, "-f lavfi -i color=s=16x16:r=2:d=4 -c:a pcm_s16le");
    }

    public ValueTask DisposeAsync()
    {
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <param name="formula">For ffmpeg's aevalsrc, at 48 kHz.</param>
    public Task<string> MakeAsync(
        string name,
        string formula,
        double seconds,
        string options = "-c:a pcm_f32le"
    ) =>
        Footage.MakeAsync(
            _folder.PathOf(name),
            FormattableString
                .Invariant($"-y -f lavfi -i aevalsrc={formula}:s=48000:d={seconds} {options}")
                .Trim()
        );

    internal LoadedStory Load(string yaml, StoryOptions? options = null) =>
        StoryLoader.Load(_folder.Write("story.yaml", $"width: 100\nheight: 100\nfps: 10\n{yaml}"), options);

    /// <summary>The mix of a story, which must load without a warning.</summary>
    internal Recording Hear(string yaml, StoryOptions? options = null)
    {
        var story = Load(yaml, options);
        Assert.Empty(story.Warnings);
        var blocks = SoundMixer.Mix(SoundsOf(story.Bundle), [WholeOf(story.Bundle)]);
        return new([.. blocks.SelectMany(block => MemoryMarshal.Cast<byte, float>(block.Span).ToArray())]);
    }

    /// <summary>What ffmpeg's meter reads of a story's sound as AAC: LUFS, and the true peak in dB.</summary>
    internal async Task<(double Loudness, double Peak)> MeterAsync(string yaml)
    {
        var story = Load(yaml);
        Assert.Empty(story.Warnings);
        var path = _folder.PathOf("mix.mp4");
        await SoundEncoder.EncodeAsync(
            SoundsOf(story.Bundle),
            [WholeOf(story.Bundle)],
            ContainerFormat.Mp4,
            path,
            TestContext.Current.CancellationToken
        );
        const string Meter = "ebur128=metadata=1:peak=true,ametadata=print:file=-";
        var bytes = await Tool.OutputAsync(
            "ffmpeg",
            "-v",
            "error",
            "-i",
            path,
            "-af",
            Meter,
            "-f",
            "null",
            "-"
        );
        var readings = Reading().Matches(System.Text.Encoding.UTF8.GetString(bytes));
        return (Last("I"), 20 * Math.Log10(Last("true_peaks_ch0")));

        double Last(string name) =>
            double.Parse(
                readings.Last(one => one.Groups[1].Value == name).Groups[2].Value,
                CultureInfo.InvariantCulture
            );
    }

    private static List<(MediaFile, FrameFarm.Bundles.Sound)> SoundsOf(Bundle bundle) =>
        [.. bundle.Sounds.Select(one => (MediaFile.Open(bundle.Blobs[one.Blob]), one.Sound))];

    private static SampleRange WholeOf(Bundle bundle) =>
        new(0, bundle.Facts.Rate.TicksAt(bundle.Facts.FrameCount, SoundMixer.Rate));

    [GeneratedRegex(@"lavfi\.r128\.(\w+)=(\S+)")]
    private static partial Regex Reading();
}
