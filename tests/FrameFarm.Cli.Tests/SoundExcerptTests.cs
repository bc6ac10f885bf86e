namespace FrameFarm.Cli.Tests;

public sealed class SoundExcerptTests : IAsyncDisposable
{
    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    /// <summary>The cut starts after the bang, while the limiter and the duck are still letting go.</summary>
    [Fact]
    public async Task Some_frames_sound_as_they_do_in_the_whole()
    {
        await Footage.MakeAsync(_here.Folder.PathOf("tone.wav"), "-f lavfi -i sine=d=3:r=44100");
        _here.Folder.Write(
            "story.yaml",
            """
            width: 16
            height: 16
            fps: 10
            loudness: -9
            audio: [{src: tone.wav, duck: bang}, {id: bang, src: tone.wav, start: .98s, duration: 20ms, volume: 16}]
            scenes: [{duration: 3s}]
            """
        );

        await _here.JsonAsync("render", "story.yaml", "-o", "whole.mov", "--json");
        await _here.JsonAsync("render", "story.yaml", "-o", "part.mov", "--frames", "10-14", "--json");

        var whole = await Footage.SamplesAsync(_here.Folder.PathOf("whole.mov"));
        var part = await Footage.SamplesAsync(_here.Folder.PathOf("part.mov"));
        Assert.Equal(whole[48_000..72_000], part, (one, other) => Math.Abs(one - other) < 1e-6);
        Assert.InRange(part[..960].Max() / whole[..960].Max(), 0.01, 0.2);
    }
}
