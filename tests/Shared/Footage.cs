using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace FrameFarm.Testing;

/// <summary>Makes small media files with ffmpeg, and reads files back as a player would.</summary>
internal static class Footage
{
    public const int SampleRate = 48_000;

    /// <summary>
    /// A filter under which each frame is a grey of its own, from which <see cref="NumberOf"/> tells the
    /// frame.
    /// </summary>
    public const string Numbered = "format=yuv420p,geq=lum=20+4*N:cb=128:cr=128";

    public static int NumberOf(int grey) => (int)Math.Round(((grey * 219.0 / 255) - 4) / 4);

    /// <param name="arguments">Separated by spaces.</param>
    public static async Task<string> MakeAsync(string path, string arguments)
    {
        await Tool.OutputAsync(
            "ffmpeg",
            ["-v", "error", .. arguments.Split(' '), "-threads", "1", $"file:{path}"]
        );
        return path;
    }

    public static async Task<JsonNode> ProbeAsync(string path) =>
        JsonNode.Parse(
            await Tool.OutputAsync(
                "ffprobe",
                "-v",
                "error",
                "-of",
                "json",
                "-show_streams",
                "-show_packets",
                "-show_chapters",
                $"file:{path}"
            )
        )!;

    /// <summary>Each frame as RGBA with straight alpha, converted by the file's own tags.</summary>
    public static async Task<byte[][]> FramesAsync(
        string path,
        int width,
        int height,
        params string[] decoder
    )
    {
        var bytes = await Tool.OutputAsync(
            "ffmpeg",
            [
                "-v",
                "error",
                .. decoder,
                "-i",
                $"file:{path}",
                "-map",
                "0:v",
                "-fps_mode",
                "passthrough",
                "-vf",
                "scale=flags=accurate_rnd+full_chroma_int,format=rgba",
                "-f",
                "rawvideo",
                "-",
            ]
        );
        Assert.Equal(0, bytes.Length % (width * height * 4));
        return [.. bytes.Chunk(width * height * 4)];
    }

    /// <summary>The left channel.</summary>
    public static async Task<float[]> SamplesAsync(string path)
    {
        var bytes = await Tool.OutputAsync(
            "ffmpeg",
            "-v",
            "error",
            "-i",
            $"file:{path}",
            "-af",
            "pan=mono|c0=c0",
            "-f",
            "f32le",
            "-"
        );
        return MemoryMarshal.Cast<byte, float>(bytes).ToArray();
    }

    public static void AssertNear(int[] expected, ReadOnlySpan<byte> pixel, int levels)
    {
        int[] actual = [.. pixel[..expected.Length].ToArray().Select(level => (int)level)];
        Assert.True(
            expected.Zip(actual).All(pair => Math.Abs(pair.First - pair.Second) <= levels),
            $"{string.Join(',', actual)} is not within {levels} of {string.Join(',', expected)}"
        );
    }
}
