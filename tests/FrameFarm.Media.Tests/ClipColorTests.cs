using FrameFarm.Media.Clips;
using FrameFarm.Media.Colors;

namespace FrameFarm.Media.Tests;

public sealed class ClipColorTests : IDisposable
{
    private const string Hevc = "-c:v libx265 -x265-params lossless=1:log-level=0";
    private const string H264 = "-c:v libx264 -qp 0";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>zimg makes each clip from a colour of BT.709, which is to come back.</summary>
    [Theory]
    [InlineData("p=bt2020:t=bt709:m=bt2020nc,format=yuv420p10le", H264, 0xE02020)]
    [InlineData("p=bt2020:t=bt2020-10:m=bt2020nc,format=yuv422p10le", H264, 0x30B050)]
    [InlineData("p=smpte432:t=bt709:m=bt709,format=yuv420p", H264, 0xE04040)]
    [InlineData("p=smpte170m:t=smpte170m:m=smpte170m,format=yuv420p", H264, 0x60B050)]
    [InlineData("p=bt470bg:t=smpte170m:m=bt470bg:r=pc,format=yuv444p", H264, 0x30C050)]
    [InlineData("p=bt2020:t=smpte2084:m=bt2020nc:npl=203,format=yuv420p10le", Hevc, 0xC08860)]
    [InlineData("p=smpte432:t=smpte2084:m=bt709:npl=203,format=yuv420p10le", Hevc, 0x4060C0)]
    [InlineData("p=bt2020:t=arib-std-b67:m=bt2020nc:npl=203:agamma=0,format=yuv420p10le", Hevc, 0xC04030)]
    public async Task A_clip_comes_out_in_its_own_colours(string conversion, string codec, int color)
    {
        var pixel = await FirstPixelAsync(
            $"-f lavfi -i color=0x{color:X6}:s=34x18,format=gbrp "
                + $"-vf zscale=pin=709:tin=709:min=gbr:rin=pc:r=tv:{conversion} {codec}"
        );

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
        var pixel = await FirstPixelAsync(
            $"-f lavfi -i color=s=34x18 -vf format=yuv420p10le,geq={Math.Round(64 + (876 * signal))}:512:512 "
                + $"-color_primaries bt2020 -color_trc {transfer} -colorspace bt2020nc {Hevc}"
        );

        Footage.AssertNear([grey, grey, grey], pixel, levels: 1);
    }

    [Fact]
    public async Task A_clip_whose_colours_are_converted_keeps_its_alpha()
    {
        var pixel = await FirstPixelAsync(
            "-f lavfi -i color=0x808080@0.5:s=34x18,format=rgba -color_trc linear -c:v ffv1 -pix_fmt yuva444p10le"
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

    private async Task<byte[]> FirstPixelAsync(string arguments)
    {
        var path = await Footage.MakeAsync(_folder.PathOf("clip.mkv"), $"{arguments} -frames:v 1");
        using var reader = new ClipReader(MediaFile.Open(File.ReadAllBytes(path)));
        using var pixels = reader.ImageOf(0).PeekPixels();
        return pixels.GetPixelSpan()[..4].ToArray();
    }
}
