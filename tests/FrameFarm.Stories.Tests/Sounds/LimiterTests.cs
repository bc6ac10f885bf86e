using System.Runtime.InteropServices;
using FrameFarm.Bundles;
using FrameFarm.Media;
using FrameFarm.Media.Sounds;

namespace FrameFarm.Stories.Tests.Sounds;

public sealed class LimiterTests(Studio studio) : IClassFixture<Studio>
{
    [Fact]
    public async Task A_mix_that_only_touches_full_scale_keeps_its_samples()
    {
        var path = await studio.MakeAsync("full.wav", "sin(2*PI*200*t)", seconds: 1);

        var mix = studio.Hear("scenes: [{duration: 1s, audio: full.wav}]");

        Assert.Equal(await Footage.SamplesAsync(path), mix.Left);
        Assert.Equal(1, mix.Samples.Max());
    }

    [Fact]
    public async Task A_loud_stretch_is_turned_down_whole_and_the_rest_is_left_alone()
    {
        await studio.MakeAsync("burst.wav", @"if(between(t\,1\,2)\,3\,0.4)*sin(2*PI*200*t)", seconds: 3);

        var mix = studio.Hear("scenes: [{duration: 3s, audio: burst.wav}]");

        Assert.InRange(mix.Samples.Max(Math.Abs), 0.89, 0.9);
        Assert.Equal(0.891, mix.Level(200, 1.5), 1e-4);

        // Clipping would add the third harmonic.
        Assert.Equal(0, mix.Level(600, 1.5), 1e-5);
        mix.AssertMusic((0.98, 1), (2.3, 1));
    }

    [Fact]
    public async Task Cuts_have_the_samples_of_the_whole_also_while_the_limiter_lets_go()
    {
        var path = await studio.MakeAsync("bang.wav", @"if(lt(t\,0.5)\,4\,0.4)*sin(2*PI*200*t)", seconds: 1);
        (MediaFile, Sound)[] sounds =
        [
            (MediaFile.Open(File.ReadAllBytes(path)), new Sound(0, 2) { Loops = true }),
        ];

        var whole = Mix(new SampleRange(0, 96_000));
        var cuts = Mix(new SampleRange(26_001, 999), new SampleRange(47_000, 990));

        float[] expected = [.. whole[52_002..54_000], .. whole[94_000..95_980]];
        Assert.Equal(expected, cuts, (one, other) => Math.Abs(one - other) < 1e-7);
        Assert.InRange(cuts[..1998].Max(), 0.05, 0.3);

        float[] Mix(params SampleRange[] ranges) =>
            [
                .. SoundMixer
                    .Mix(sounds, ranges)
                    .SelectMany(block => MemoryMarshal.Cast<byte, float>(block.Span).ToArray()),
            ];
    }
}
