using System.Diagnostics;

namespace FrameFarm.Chromium.Browsers;

/// <summary>What fontconfig knows of this machine's fonts.</summary>
/// <param name="Families">In the order in which they are tried for a character that others lack.</param>
internal sealed record InstalledFonts(IReadOnlyList<string> Folders, IReadOnlyList<string> Families)
{
    private static readonly Lazy<Task<InstalledFonts?>> Listed = new(AskAsync);

    /// <summary>Null if fontconfig's tools are missing, or find no font.</summary>
    public static Task<InstalledFonts?> ListAsync() => Listed.Value;

    private static async Task<InstalledFonts?> AskAsync()
    {
        if (BrowserLocator.FindOnPath("fc-match") is not { } program)
        {
            return null;
        }

        // Skia's side asks for a stray character's font in the same language.
        var start = new ProcessStartInfo(
            program,
            ["--all", "--format", @"%{family[0]}\t%{file}\n", ":lang=en"]
        )
        {
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        var lines = (await process.StandardOutput.ReadToEndAsync()).Split('\n');
        var fonts = lines.Select(line => line.Split('\t')).Where(fields => fields is [_, ['/', ..]]).ToList();
        var folders = fonts.Select(font => Path.GetDirectoryName(font[1])!).Distinct();
        return fonts is []
            ? null
            : new InstalledFonts([.. folders], [.. fonts.Select(font => font[0]).Distinct()]);
    }
}
