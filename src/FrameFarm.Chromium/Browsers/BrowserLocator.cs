using System.ComponentModel;
using System.Diagnostics;

namespace FrameFarm.Chromium.Browsers;

/// <summary>Finds the machine's Chromium, or a browser that is built on it.</summary>
internal static class BrowserLocator
{
    public const string Variable = "FRAMEFARM_CHROMIUM";

    public const string HowToGetOne =
        $"Install one (on Debian: apt-get install chromium-headless-shell), or set {Variable} to the program of "
        + "Chromium, Chrome or Edge.";

    /// <summary>The launcher in a checkout names its scripts/install-packages in this variable.</summary>
    private const string InstallerVariable = "FRAMEFARM_INSTALLER";

    /// <summary>
    /// The headless shell comes first, since it starts and captures faster than a whole browser.
    /// </summary>
    // csharpier-ignore
    private static readonly string[] Commands =
    [
        "chromium-headless-shell", "chrome-headless-shell", "chromium", "chromium-browser", "google-chrome",
        "google-chrome-stable", "chrome", "microsoft-edge",
    ];

    private static readonly string[] OnMac = ["Chromium", "Google Chrome", "Microsoft Edge"];

    private static readonly string[] OnWindows =
    [
        @"Chromium\Application\chrome.exe",
        @"Google\Chrome\Application\chrome.exe",
        @"Microsoft\Edge\Application\msedge.exe",
    ];

    /// <summary>Many may ask at once, and a user who has said no is not asked again.</summary>
    private static readonly Lazy<string?> Installed = new(Install);

    /// <summary>The program's path, or null if there is none.</summary>
    public static string? Find() =>
        Named() is { } named
            ? OnPath(named).Prepend(named).FirstOrDefault(File.Exists)
            : Commands.SelectMany(OnPath).Concat(UsualPlaces()).FirstOrDefault(File.Exists);

    /// <summary>
    /// The program's path. If there is none and the launcher has started this process, it is installed.
    /// </summary>
    /// <exception cref="BrowserException">There is none.</exception>
    public static string Require(string whatNeedsIt = "This story")
    {
        var problem = Named() is { } named
            ? $"{Variable} names {named}, which is not there"
            : "none was found";
        return Find()
            ?? Installed.Value
            ?? throw new BrowserException($"{whatNeedsIt} needs Chromium, and {problem}. {HowToGetOne}");
    }

    public static bool IsShell(string program) =>
        Path.GetFileName(program).Contains("shell", StringComparison.OrdinalIgnoreCase);

    public static string? FindOnPath(string command) => OnPath(command).FirstOrDefault(File.Exists);

    private static string? Install()
    {
        var installer = Environment.GetEnvironmentVariable(InstallerVariable);
        if (Named() is not null || string.IsNullOrEmpty(installer))
        {
            return null;
        }

        try
        {
            // It shares this process's terminal, on which it asks first, and says itself why it fails.
            using var process = Process.Start(installer, "--browser");
            process.WaitForExit();
            return Find();
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private static string? Named() =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } path ? path : null;

    private static IEnumerable<string> OnPath(string command)
    {
        var file = OperatingSystem.IsWindows() ? $"{command}.exe" : command;
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        return path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, file));
    }

    private static IEnumerable<string> UsualPlaces()
    {
        if (OperatingSystem.IsMacOS())
        {
            string[] homes = ["/", Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)];
            return from name in OnMac
                from home in homes
                select Path.Combine(home, $"Applications/{name}.app/Contents/MacOS/{name}");
        }

        if (OperatingSystem.IsWindows())
        {
            Environment.SpecialFolder[] folders =
            [
                Environment.SpecialFolder.ProgramFiles,
                Environment.SpecialFolder.ProgramFilesX86,
                Environment.SpecialFolder.LocalApplicationData,
            ];
            return from program in OnWindows
                from folder in folders
                select Path.Combine(Environment.GetFolderPath(folder), program);
        }

        return ["/opt/google/chrome/chrome", "/snap/bin/chromium"];
    }
}
