using FrameFarm.Media.Clips;
using FrameFarm.Media.Colors;

namespace FrameFarm.Media.Tests;

public sealed class ClipColorTests : IDisposable
{
    private const string Hevc = "-c:v libx265 -x265-params lossless=1:log-level=0";
    private const string H264 = "-c:v libx264 -qp 0";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// Each clip has the Y, Cb and Cr into which zimg turns a colour of BT.709, with white at 203 cd/m². That
    /// colour is to come back.
    /// </summary>
    [Theory]
    [InlineData("yuv420p10le", "421:409:705", "bt2020 bt709 bt2020nc tv", H264, 0xE02020)]
    [InlineData("yuv422p10le", "584:405:426", "bt2020 bt2020-10 bt2020nc tv", H264, 0x30B050)]
    [InlineData("yuv420p", "107:112:185", "smpte432 bt709 bt709 tv", H264, 0xE04040)]
    [InlineData("yuv420p", "136:99:96", "smpte170m smpte170m smpte170m tv", H264, 0x60B050)]
    [InlineData("yuv444p", "141:92:74", "bt470bg smpte170m bt470bg pc", H264, 0x30C050)]
    [InlineData("yuv420p10le", "455:475:536", "bt2020 smpte2084 bt2020nc tv", Hevc, 0xC08860)]
    [InlineData("yuv420p10le", "372:585:480", "smpte432 smpte2084 bt709 tv", Hevc, 0x4060C0)]
    [InlineData("yuv420p10le", "373:428:656", "bt2020 arib-std-b67 bt2020nc tv", Hevc, 0xC04030)]
    public async Task A_clip_comes_out_in_its_own_colours(
        string format,
        string samples,
        string tags,
        string codec,
        int color
    )
    {
        var pixel = await FlatPixelAsync(format, samples, tags, codec);

        Footage.AssertNear([color & 255, (color >> 8) & 255, color >> 16, 255], pixel, levels: 3);
    }

    /// <summary>
    /// By table 1 of BT.2408, a grey card is at 38% of either signal, and reference white at 75% of HLG's and
    /// 58% of PQ's. SDR has that card at 42.5%.
    /// </summary>
    [Theory]
    [InlineData("arib-std-b67", 0, 0)]
    [InlineData("arib-std-b67", 0.38, 108)]
    [InlineData("arib-std-b67", 0.75, 223)]
    [InlineData("arib-std-b67", 1, 255)]
    [InlineData("smpte2084", 0.38, 108)]
    [InlineData("smpte2084", 0.58, 223)]
    [InlineData("smpte2084", 0.9, 255)]
    public async Task HDR_keeps_its_middle_tones_and_has_room_above_white(
        string transfer,
        double signal,
        int grey
    )
    {
        var samples = $"{Math.Round(64 + (876 * signal))}:512:512";

        var pixel = await FlatPixelAsync("yuv420p10le", samples, $"bt2020 {transfer} bt2020nc tv", Hevc);

        Footage.AssertNear([grey, grey, grey], pixel, levels: 1);
    }

    [Fact]
    public async Task A_clip_whose_colours_are_converted_keeps_its_alpha()
    {
        var pixel = await FirstPixelAsync(
            "-f lavfi -i color=0x808080@0.5:s=34x18,format=rgba -vf format=yuva444p10le,setparams=color_trc=linear "
                + "-color_trc linear -c:v ffv1"
        );

        // Half of the light is 188 in sRGB, and the alpha halves that.
        Footage.AssertNear([94, 94, 94, 127], pixel, levels: 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.5)]
    [InlineData(49)]
    public void Brighter_light_never_comes_out_darker_and_only_the_peak_is_white(double peak)
    {
        foreach (var curve in new[] { ToneCurve.ForFootage(peak), ToneCurve.ForPictures(peak) })
        {
            var mapped = Enumerable.Range(0, 1001).Select(step => curve.Map(peak * step / 1000)).ToList();

            Assert.All(mapped.Zip(mapped.Skip(1)), pair =>
                Assert.InRange(pair.Second - pair.First, 1e-9, 0.05)
            );
            Assert.Equal(1, mapped[^1], 1e-9);
        }
    }

    /// <param name="tags">The primaries, the transfer, the matrix and the range.</param>
    private Task<byte[]> FlatPixelAsync(string format, string samples, string tags, string codec)
    {
        // ffmpeg 7 and later take the tags from the frames, and not from the encoder's options.
        var tag = tags.Split(' ');
        var tagging =
            $"setparams=color_primaries={tag[0]}:color_trc={tag[1]}:colorspace={tag[2]}:range={tag[3]}";
        return FirstPixelAsync(
            $"-f lavfi -i color=s=34x18 -vf format={format},geq={samples},{tagging} {codec}"
        );
    }

    private async Task<byte[]> FirstPixelAsync(string arguments)
    {
        var path = await Footage.MakeAsync(_folder.PathOf("clip.mkv"), $"{arguments} -frames:v 1");
        using var reader = new ClipReader(MediaFile.Open(File.ReadAllBytes(path)));
        using var pixels = reader.ImageOf(0).PeekPixels();
        return pixels.GetPixelSpan()[..4].ToArray();
    }
}
