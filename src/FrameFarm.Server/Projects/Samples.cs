using System.Text.Json.Nodes;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Stories;

namespace FrameFarm.Server.Projects;

/// <summary>Stand-ins for a job's values and files, with which a story is tried before any job.</summary>
internal static class Samples
{
    private const string Picture =
        "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/%3E";

    private const string Folder = "sample-of-job/";
    private const string Clip = Folder + "clip.gif";
    private const string Sound = Folder + "sound.wav";

    /// <summary>One pixel, in two frames of five seconds.</summary>
    private const string Gif =
        "474946383961 01000100800000 000000FFFFFF"
        + "21F90400F4010000 2C000000000100010000 0202440100"
        + "21F90400F4010000 2C000000000100010000 02024C0100 3B";

    private static readonly Dictionary<string, ReadOnlyMemory<byte>> Files = new()
    {
        [Clip] = Convert.FromHexString(Gif.Replace(" ", "", StringComparison.Ordinal)),
        [Sound] = Silence(seconds: 10),
    };

    /// <summary>The options, with a sample as the value of each of these variables.</summary>
    public static StoryOptions AddTo(StoryOptions options, IEnumerable<StoryInput> inputs)
    {
        var values = JsonNode.Parse(options.VarsJson ?? "{}")!.AsObject();
        foreach (var input in inputs)
        {
            values[input.Name] = ValueOf(input);
        }

        return options with
        {
            VarsJson = values.ToJsonString(),
            GivenFiles = Files,
        };
    }

    /// <summary>Such a warning says nothing of the story itself.</summary>
    public static bool AreNamedIn(Diagnostic warning) =>
        warning.Message.Contains(Folder, StringComparison.Ordinal);

    private static JsonNode ValueOf(StoryInput input) =>
        input.Type switch
        {
            // A job's file may be meant to replace the default one, which then is not there.
            InputType.Image => Picture,
            InputType.Clip => Clip,
            InputType.Sound => Sound,
            _ when input.Default is { } usual && $"{usual}" != "" => usual.DeepClone(),
            InputType.Number => 1,
            InputType.Boolean => true,
            InputType.Colour => "black",
            InputType.List => new JsonArray(1),
            _ => (JsonNode)"1",
        };

    /// <summary>A WAV file with one channel of 16 bits.</summary>
    private static byte[] Silence(int seconds)
    {
        const int Rate = 8000;
        var samples = new byte[seconds * Rate * 2];
        using var bytes = new MemoryStream();
        using var wav = new BinaryWriter(bytes);
        wav.Write("RIFF"u8);
        wav.Write(36 + samples.Length);
        wav.Write("WAVEfmt \x10\0\0\0\x01\0\x01\0"u8);
        wav.Write(Rate);
        wav.Write(Rate * 2);
        wav.Write("\x02\0\x10\0"u8);
        wav.Write("data"u8);
        wav.Write(samples.Length);
        wav.Write(samples);
        return bytes.ToArray();
    }
}
