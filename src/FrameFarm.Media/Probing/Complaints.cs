using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Probing;

/// <summary>
/// Tells damage from all else that ffprobe logs as an error: a sloppy tag, a broken cover, junk round the
/// frames, or a box that it does not know.
/// </summary>
internal static class Complaints
{
    /// <summary>A probe decodes only the first packets, so a decoder's complaints are about those.</summary>
    private const int SecondsTried = 5;

    /// <summary>Junk before an MP3's frames costs one packet, of the 38 in each second.</summary>
    private const string ShareThatMayFail = "0.2";

    /// <summary>What ffmpeg's demuxers and parsers say when packets are missing or overwritten.</summary>
    // csharpier-ignore
    private static readonly string[] Losses =
    [
        "partial file", "ended prematurely", "Read error", "Packet corrupt",
        "exceeds containing master", "EBML number", "Unknown-sized element", "Invalid track number",
        "CRC mismatch", "invalid block label", "wrong sample count", "contradictionary STSC",
        "Invalid NAL unit size", "Failed to parse temporal unit",
    ];

    /// <param name="log">Of a probe that has read every packet.</param>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static void Judge(IReadOnlyList<string> log, ConfinedFile file)
    {
        var proof = log.FirstOrDefault(line => Losses.Any(line.Contains));
        if (proof is null && (log.Count == 0 || Decodes(file)))
        {
            return;
        }

        // A line of the log starts with the name of its source, in brackets.
        var complaint = (proof ?? log[0]).Split("] ", 2)[^1];
        throw new InvalidDataException($"is damaged ({complaint}). Copy or export it again.");
    }

    private static bool Decodes(ConfinedFile file)
    {
        // A capital V leaves out a cover.
        var trial = file.Decode($"-threads 1 -t {SecondsTried}")
            .To(Ffmpeg.StandardOutput, $"-map 0:V:0? -map 0:a:0? -max_error_rate {ShareThatMayFail} -f null");
        using var ffmpeg = Ffmpeg.Start(trial);
        try
        {
            ffmpeg.Finish();
            return true;
        }
        catch (EncoderException)
        {
            return false;
        }
    }
}
