using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Tests.Sounds;

/// <summary>An encoder's lead-in and padding are no part of a sound.</summary>
public sealed class GaplessTests(Studio studio) : IClassFixture<Studio>
{
    /// <summary>It has whole waves in a second, so a loop that is exact goes on in phase.</summary>
    private const string Tone = "0.5*sin(2*PI*200*t)";

    private const string Loop = "scenes: [{duration: 3s, audio: {loop: true, src: FILE}}]";

    [Fact]
    public async Task Ogg_files_that_are_joined_end_to_end_give_a_warning()
    {
        var part = await studio.MakeAsync("part.ogg", Tone, seconds: 1, options: "");
        var bytes = File.ReadAllBytes(part);
        File.WriteAllBytes(part.Replace("part.ogg", "chain.ogg"), [.. bytes, .. bytes]);

        var story = studio.Load(Loop.Replace("FILE", "chain.ogg"));

        Assert.Contains("several Ogg streams", Assert.Single(story.Warnings).Message);
    }

    [Theory]
    [InlineData("a.m4a", "-ar 44100")]
    [InlineData("b.m4a", "-ar 48000")]
    [InlineData("c.mp3", "-ar 44100")]
    [InlineData("d.mp3", "-ar 22050")]
    [InlineData("e.mp4", "-c:a libmp3lame")]
    [InlineData("f.ogg", "-ar 44100")]
    [InlineData("g.ogg", "-page_duration 100000")]
    [InlineData("h.opus", "")]
    [InlineData("i.webm", "-c:a libopus")]
    [InlineData("j.mp4", "-c:a libopus")]
    [InlineData("k.flac", "")]
    [InlineData("l.mka", "-c:a libopus -frame_duration 60")]
    public async Task A_second_of_sound_lasts_a_second_and_loops_in_phase(string file, string options)
    {
        await studio.MakeAsync(file, Tone, seconds: 1, options);

        var once = studio.Load($"scenes: [{{duration: media, audio: {file}}}]");
        var mix = studio.Hear(Loop.Replace("FILE", file));

        Assert.Equal(10, once.Bundle.Facts.FrameCount);
        var errors = mix.Left.Select(
            (sample, at) => sample - (0.5 * Math.Sin(2 * Math.PI * 200 * at / 48_000))
        );
        Assert.InRange(
            errors.Chunk(480).Max(part => Math.Sqrt(part.Average(error => error * error))),
            0,
            0.04
        );
    }

    [Theory]
    [InlineData("raw.aac", "")]
    [InlineData("bare.mp3", "-write_xing 0")]
    [InlineData("unedited.m4a", "-use_editlist 0")]
    [InlineData("aac.mkv", "-c:a aac")]
    [InlineData("mp3.mkv", "-c:a libmp3lame")]
    [InlineData("vorbis.webm", "-c:a libvorbis -ar 44100")]
    [InlineData("ac3.mp4", "-c:a ac3 -ar 44100")]
    [InlineData("adpcm.wav", "-c:a adpcm_ima_wav -ar 44100")]
    public async Task A_file_that_does_not_mark_its_padding_loops_with_no_gap(string file, string options)
    {
        await studio.MakeAsync(file, Tone, seconds: 1, options);

        var mix = studio.Hear(Loop.Replace("FILE", file));

        Assert.InRange(mix.Left.Chunk(48).Min(millisecond => millisecond.Max(Math.Abs)), 0.1, 0.5);
    }

    [Fact]
    public async Task The_opus_of_a_looped_clip_has_no_gap()
    {
        await studio.MakeAsync("clip.webm", Tone, seconds: 1, "-f lavfi -i color=s=16x16:d=1 -c:a libopus");

        var mix = studio.Hear("scenes: [{duration: 3s, html: <video src=clip.webm loop></video>}]");

        Assert.InRange(mix.Left.Chunk(96).Min(part => part.Max(Math.Abs)), 0.1, 0.55);
    }

    [Fact]
    public async Task A_loop_too_long_to_hold_comes_round_on_the_sample()
    {
        await studio.MakeAsync("long.wav", "t/100", seconds: 32);

        var mix = studio.Hear("scenes: [{duration: 32s, audio: {loop: true, src: long.wav, trimStart: 1s}}]");

        Assert.Equal(
            [0.32, 0.01, 0.015],
            new[] { 1_487_999, 1_488_000, 1_512_000 }.Select(at => Math.Round(mix.Left[at], 6))
        );
    }

    [Fact]
    public async Task A_bundle_whose_scene_was_timed_with_the_padding_still_plays()
    {
        await studio.MakeAsync("old.mp3", Tone, seconds: 1, "-ar 44100");
        var bundle = studio.Load("scenes: [{duration: media, audio: old.mp3}]").Bundle;
        var manifest = bundle.Contents with { Facts = bundle.Facts with { FrameCount = 11 } };

        using var renderer = new FrameRenderer(Bundle.Create(manifest, bundle.Blobs));

        Assert.Equal(100, renderer.Render(10).Width);
    }
}
