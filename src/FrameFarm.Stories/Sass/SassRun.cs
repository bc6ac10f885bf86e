using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Sass;

/// <summary>The CSS that Sass has made, or else the fault that it has found in the sources.</summary>
internal sealed record SassOutcome(byte[]? Css, Diagnostic? Fault);

/// <summary>One run of Sass, on copies of its sources in a temporary folder.</summary>
internal sealed partial class SassRun(
    string program,
    SassSources sources,
    Budget budget,
    CancellationToken cancellation
)
{
    /// <summary>It loads the real entry, so that no name of a user's is on a command line.</summary>
    private const string Input = "framefarm-input.scss";
    private const string Output = "framefarm-output.css";

    /// <summary>EX_DATAERR, with which Sass ends for a fault in a style sheet.</summary>
    private const int BadSource = 65;
    private const int LongestMessage = 1000;

    private static readonly TimeSpan BetweenChecks = TimeSpan.FromMilliseconds(10);

    /// <summary>Whether the folders in <c>SASS_PATH</c> may be read.</summary>
    public bool SeesEnvironment { get; init; }

    /// <summary>Where Sass looks for a file that has no copy.</summary>
    public string? LoadPath { get; init; }

    /// <exception cref="StoryException">Sass cannot be started, or fails for a reason of its own.</exception>
    /// <exception cref="LimitException">It takes too much time or memory.</exception>
    public SassOutcome Run()
    {
        var temporary = Directory.CreateTempSubdirectory("framefarm-sass-");
        try
        {
            // The copies lie so deep that no path in them climbs out of the temporary folder.
            var root = Path.Combine([temporary.FullName, .. Enumerable.Repeat("_", sources.Climb)]);
            CopySources(root);
            return Compile(root);
        }
        finally
        {
            temporary.Delete(recursive: true);
        }
    }

    /// <summary>The first line of a trace, such as <c>parts/_card.scss 12:5  @use</c>.</summary>
    [GeneratedRegex(
        @"^  (?!\s*[|,'])(?<file>\S.*?) (?<line>[0-9]{1,9}):(?<column>[0-9]{1,9})  ",
        RegexOptions.Multiline
    )]
    private static partial Regex Trace();

    private static string Shortened(string text) =>
        text.Length > LongestMessage ? $"{text[..LongestMessage]}..." : text;

    private void CopySources(string root)
    {
        Directory.CreateDirectory(root);
        foreach (var (path, text) in sources.Texts)
        {
            var copy = Path.GetFullPath(Path.Combine(root, path));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllText(copy, text);
        }

        var url = string.Join('/', sources.Entry.Split('/').Select(Uri.EscapeDataString));
        File.WriteAllText(Path.Combine(root, Input), $"@use \"{url}\" as story;");
    }

    private SassOutcome Compile(string root)
    {
        using var process = Start(root);
        var errors = process.StandardError.ReadToEndAsync(cancellation);
        var chatter = process.StandardOutput.ReadToEndAsync(cancellation);
        try
        {
            process.StandardInput.Close();
            Wait(process);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
        }

        var said = (errors.GetAwaiter().GetResult() + chatter.GetAwaiter().GetResult()).Trim();
        if (process.ExitCode == BadSource)
        {
            return new SassOutcome(Css: null, FaultIn(said));
        }

        var css = new FileInfo(Path.Combine(root, Output));
        if (process.ExitCode != 0 || !css.Exists)
        {
            throw Error(
                $"{program} ended with status {process.ExitCode} and no CSS. It must be Dart Sass. {Shortened(said)}"
            );
        }

        budget.Limits.Check(Limit.StorySize, css.Length);
        return new SassOutcome(File.ReadAllBytes(css.FullName), Fault: null);
    }

    private Process Start(string root)
    {
        string[] flags =
        [
            "--no-source-map",
            "--no-error-css",
            "--no-charset",
            "--no-color",
            "--no-unicode",
            "--quiet",
        ];
        var start = new ProcessStartInfo(program, [.. flags, Input, Output])
        {
            WorkingDirectory = root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // Its folders count from where this process runs, and Sass runs elsewhere.
        var ofUser = SeesEnvironment ? Environment.GetEnvironmentVariable("SASS_PATH") : null;
        var folders = $"{LoadPath}{Path.PathSeparator}{ofUser}"
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(Path.GetFullPath)
            .ToList();
        start.Environment.Remove("SASS_PATH");
        if (folders.Count > 0)
        {
            start.Environment["SASS_PATH"] = string.Join(Path.PathSeparator, folders);
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw Error($"Sass could not be started. See that {program} is a program. {error.Message}");
        }
    }

    /// <summary>A style sheet is a program too, and may loop or grow without end.</summary>
    private void Wait(Process process)
    {
        var clock = Stopwatch.StartNew();
        while (!process.WaitForExit(BetweenChecks))
        {
            cancellation.ThrowIfCancellationRequested();
            budget.Check();

            // While a browser waits for the sheet, the budget is not running.
            if (clock.Elapsed.TotalSeconds > budget.Limits[Limit.LoadSeconds])
            {
                throw budget.Limits.Refusal(Limit.LoadSeconds).At(sources.Entry);
            }

            if (MemoryOf(process) > budget.Limits[Limit.StoryMemory])
            {
                throw budget.Limits.Refusal(Limit.StoryMemory).At(sources.Entry);
            }
        }
    }

    private static long MemoryOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.WorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private Diagnostic FaultIn(string report)
    {
        var first = report.Split('\n')[0].Trim();
        var message = Shortened(
            $"Sass: {(first.StartsWith("Error: ", StringComparison.Ordinal) ? first["Error: ".Length..] : first)}"
        );
        if (Trace().Match(report) is not { Success: true } place || place.Groups["file"].Value == Input)
        {
            return new Diagnostic(sources.Entry, message);
        }

        var file = place.Groups["file"].Value.Replace('\\', '/');
        return new Diagnostic(file, Number("line"), Number("column"), "", message);

        int Number(string name) => int.Parse(place.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
    }

    private StoryException Error(string message) => new(new Diagnostic(sources.Entry, message.TrimEnd()));
}
