using System.Buffers.Binary;
using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Media.Sounds;

namespace FrameFarm.Media.Tests;

/// <summary>ffprobe logs an error for much that no player minds.</summary>
public sealed class SloppyFileTests : IDisposable
{
    /// <summary>In UTF-16, with a description that has no byte order mark.</summary>
    private static readonly byte[] Comment = Id3("COMM", [1, .. "eng"u8, 0, 0, 0xFF, 0xFE, (byte)'a', 0]);

    private static readonly byte[] BrokenCover = Id3(
        "APIC",
        [.. "\0image/jpeg\0\x03\0"u8, 0xFF, 0xD8, 0xFF, 0xE0, .. new byte[60]]
    );

    /// <summary>Of a version that there has never been.</summary>
    private static readonly byte[] ApeFooter =
    [
        .. "APETAGEX"u8,
        0xB8,
        0x0B,
        0,
        0,
        32,
        0,
        0,
        0,
        9,
        .. new byte[15],
    ];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [
        Theory,
        InlineData("a.mp3", "-id3v2_version 0 -write_xing 0"),
        InlineData("a.aac", "-f adts"),
        InlineData("a.flac", "-f flac")
    ]
    public async Task A_sloppy_tag_changes_nothing(string name, string options)
    {
        var clean = await MakeAsync(name, $"-f lavfi -i sine=d=1 {options}");
        var expected = Mix(clean);

        Assert.Equal(expected, Mix([.. Comment, .. clean]));
        Assert.Equal(expected, Mix([.. BrokenCover, .. clean]));
        Assert.Equal(expected, Mix([.. Comment, .. clean, .. ApeFooter]));
    }

    [Fact]
    public async Task Junk_and_padding_round_the_frames_change_nothing()
    {
        var clean = await MakeAsync("a.mp3", "-f lavfi -i sine=d=1 -id3v2_version 0 -write_xing 0");
        var junk = Encoding.ASCII.GetBytes(new string('x', 3000));

        Assert.Equal(Mix(clean), Mix([.. Comment, .. junk, .. clean, .. new byte[3000]]));
        Assert.Equal(Mix(clean), Mix([.. new byte[3000], .. clean, .. junk]));
    }

    [Fact]
    public async Task A_sloppy_tag_does_not_excuse_a_sound_that_cannot_be_decoded()
    {
        var bytes = await MakeAsync("a.aac", "-f lavfi -i sine=d=1");
        for (var at = 0; at < bytes.Length; )
        {
            // Each frame keeps its header of 7 bytes, in which 13 bits give its length.
            var length = (BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at + 2)) >> 5) & 0x1FFF;
            bytes.AsSpan(at + 7, length - 7).Fill(0x5A);
            at += length;
        }

        var error = Assert.Throws<InvalidDataException>(() => MediaFile.Open((byte[])[.. Comment, .. bytes]));
        Assert.StartsWith("is damaged", error.Message);
    }

    [
        Theory,
        InlineData("a.ogg", "-f lavfi -i sine=d=3"),
        InlineData("a.gif", "-f lavfi -i testsrc=s=64x48:d=2")
    ]
    public async Task Overwritten_packets_are_still_damage(string name, string source)
    {
        var bytes = await MakeAsync(name, source);
        bytes.AsSpan(bytes.Length * 3 / 4, bytes.Length / 8).Fill(0xEE);

        Assert.StartsWith(
            "is damaged (",
            Assert.Throws<InvalidDataException>(() => MediaFile.Open(bytes)).Message
        );
    }

    private static byte[] Id3(string id, byte[] body)
    {
        byte[] frame = [.. Encoding.ASCII.GetBytes(id), 0, 0, 0, (byte)body.Length, 0, 0, .. body];
        return [.. "ID3"u8, 3, 0, 0, 0, 0, 0, (byte)frame.Length, .. frame];
    }

    private static byte[] Mix(byte[] file) =>
        [
            .. SoundMixer
                .Mix([(MediaFile.Open(file), new Sound(0, 0.9))], SoundMixer.Rate)
                .SelectMany(block => block.ToArray()),
        ];

    private async Task<byte[]> MakeAsync(string name, string arguments) =>
        File.ReadAllBytes(await Footage.MakeAsync(_folder.PathOf(name), arguments));
}
