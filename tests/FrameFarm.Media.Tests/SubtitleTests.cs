using System.Text;
using System.Text.Json.Nodes;
using FrameFarm.Bundles;
using FrameFarm.Media.Video;
using static FrameFarm.Media.Tests.SyntheticFrames;

namespace FrameFarm.Media.Tests;

public sealed class SubtitleTests : IDisposable
{
    private const string Label = "Deutsch \"=\" -y";
    private const string Odd = @"&lt;b&gt; C:\New {\an8} {x} --&gt; &amp; ü";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("h264", "mov_text", "deu", @"<b> C:\New {\an8} {x} --> & ü")]
    [InlineData("prores422", "mov_text", "ger", @"<b> C:\New {\an8} {x} --> & ü")]
    [InlineData("vp9", "webvtt", "ger", Odd)]
    public async Task A_video_carries_its_tracks_with_their_times_and_languages(
        string name,
        string subtitleCodec,
        string german,
        string odd
    )
    {
        var codec = VideoCodec.Find(name)!;
        var rate = new FrameRate(10, 1);
        var path = _folder.PathOf("video");
        var encoder = VideoEncoder.For(32, 32, rate, new(codec));
        var segments = await SegmentsAsync(encoder, _folder.Root, [20], _ => Paint(32, 32, (_, _) => 0));
        var video = new VideoContents(codec.Containers[0], codec, rate, segments)
        {
            Subtitles =
            [
                new(
                    "fra",
                    "",
                    IsDefault: false,
                    [new(0.25, 0.5, "a"), new(0.5, 1, "a\nb"), new(1, 1.0001, "c"), new(1.5, 2, "b")]
                ),
                new("eng", "", IsDefault: false, []),
                new("deu", Label, IsDefault: true, [new(0.125, 0.5, Odd)]),
            ],
        };
        await SegmentJoiner.JoinAsync(video, path, Cancellation);

        var probe = await Footage.ProbeAsync(path);
        var streams = probe["streams"]!.AsArray();
        Assert.Equal(
            [$"{subtitleCodec} {(name == "vp9" ? "fre" : "fra")}", $"{subtitleCodec} {german}"],
            streams.Skip(1).Select(stream => $"{stream!["codec_name"]} {stream["tags"]!["language"]}")
        );
        Assert.Equal(1, (int)streams[2]!["disposition"]!["default"]!);
        Assert.Equal(Label, (string?)(streams[2]!["tags"]!["title"] ?? streams[2]!["tags"]!["handler_name"]));
        Assert.Equal(["0.25 0.25", "0.50 0.50", "1.50 0.50"], TimesOf(probe, stream: 1));
        Assert.Contains(odd, Encoding.UTF8.GetString(File.ReadAllBytes(path)).Replace("\u2060", ""));
        Assert.Contains("a\nb", Encoding.UTF8.GetString(File.ReadAllBytes(path)));
        Assert.Empty(Directory.GetFiles(_folder.Root, "video.0.*"));
    }

    [Theory]
    [InlineData("pt-BR", "por")]
    [InlineData("ZH_hans", "zho")]
    [InlineData("ger", "deu")]
    [InlineData("iw", "heb")]
    [InlineData("yue", "yue")]
    [InlineData("english", null)]
    public void A_language_has_three_letters(string tag, string? code) =>
        Assert.Equal(code, LanguageCodes.Find(tag));

    /// <summary>
    /// The start and the length of each cue. Timed text fills its gaps with samples of two bytes.
    /// </summary>
    private static IEnumerable<string> TimesOf(JsonNode probe, int stream) =>
        from packet in probe["packets"]!.AsArray()
        where (int)packet!["stream_index"]! == stream && (string?)packet["size"] != "2"
        select $"{((string)packet!["pts_time"]!)[..4]} {((string)packet["duration_time"]!)[..4]}";
}
