using System.ComponentModel;
using System.Diagnostics;

namespace FrameFarm.Chromium.Browsers;

/// <summary>Names the build of a browser, without opening it.</summary>
internal static class BrowserVersion
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>As in "Chromium 156.0.8078.159 (headless shell)".</summary>
    /// <exception cref="BrowserException">The program does not tell.</exception>
    public static async Task<string> OfAsync(string program)
    {
        // On Windows, a browser that is asked for its version opens a window.
        var version = OperatingSystem.IsWindows() ? ReadFromFile(program) : await AskAsync(program);

        // The two kinds paint a little differently. Away from Linux, so do the system's own fonts.
        var kind = BrowserLocator.IsShell(program) ? " (headless shell)" : "";
        var system = BrowserFonts.CanBePrivate ? "" : $" on {Environment.OSVersion}";
        return version + kind + system;
    }

    private static string ReadFromFile(string program)
    {
        var file = FileVersionInfo.GetVersionInfo(program);
        return $"{file.ProductName} {file.ProductVersion}";
    }

    private static async Task<string> AskAsync(string program)
    {
        var start = new ProcessStartInfo(program, "--version")
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        BrowserEnvironment.RemoveSecrets(start.Environment);
        using var process = new Process { StartInfo = start };
        try
        {
            process.Start();
            var complaint = process.StandardError.ReadToEndAsync();
            var answer = await process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
            return answer?.Any(char.IsAsciiDigit) is true
                ? answer.Trim()
                : throw Silent(program, await complaint.WaitAsync(Patience));
        }
        catch (Win32Exception error)
        {
            throw Silent(program, error.Message);
        }
        catch (TimeoutException)
        {
            process.Kill(entireProcessTree: true);
            throw Silent(program, "It does not answer.");
        }
    }

    private static BrowserException Silent(string program, string reason) =>
        new($"{program} does not tell its version. {BrowserLocator.HowToGetOne} {reason}".TrimEnd());
}
