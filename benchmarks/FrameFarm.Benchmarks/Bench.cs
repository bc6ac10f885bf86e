using System.Diagnostics;
using System.Text.Json;
using FrameFarm.Chromium.Browsers;

namespace FrameFarm.Benchmarks;

/// <param name="PeakMegabytes">
/// The resident memory of the command's own process, without its children.
/// </param>
internal sealed record Outcome(double Seconds, double PeakMegabytes, string Output)
{
    /// <summary>In megabytes, of the command and all the processes that it started.</summary>
    public double PeakWithChildren { get; init; }

    /// <summary>What it wrote to standard error.</summary>
    public string Errors { get; init; } = "";

    /// <summary>A number in the JSON object that the command printed last.</summary>
    public double this[string field] =>
        JsonElement
            .Parse(Output.AsSpan(Output.LastIndexOf("\n{", StringComparison.Ordinal) + 1))
            .GetProperty(field)
            .GetDouble();
}

/// <summary>
/// Runs and times whole commands, from the root of the checkout, with a scratch folder for what they write.
/// </summary>
internal sealed class Bench : IDisposable
{
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("framefarm-bench-");

    public static string Story(string name) => Path.GetFullPath($"benchmarks/stories/{name}/story.json");

    public static Outcome Render(params string[] arguments) =>
        Run(["./framefarm", "render", "--json", .. arguments]);

    /// <summary>Runs a command without watching its memory, which would take time from it.</summary>
    public static Outcome Time(string[] command) => Run(command, folder: "", Timeout.InfiniteTimeSpan);

    public static Outcome Run(string[] command, string folder = "") =>
        Run(command, folder, TimeSpan.FromMilliseconds(100));

    private static Outcome Run(string[] command, string folder, TimeSpan watchEvery)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var (peak, peakWithChildren) = (0L, 0L);
        while (!process.WaitForExit(watchEvery))
        {
            peak = Math.Max(peak, PeakOf(process));
            peakWithChildren = Math.Max(peakWithChildren, BrowserMemory.Of(process.Id));
        }

        return process.ExitCode == 0
            ? new Outcome(clock.Elapsed.TotalSeconds, peak / 1e6, output.Result)
            {
                PeakWithChildren = peakWithChildren / 1e6,
                Errors = errors.Result,
            }
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{errors.Result}");
    }

    public static Outcome MedianOfThree(Func<Outcome> run) =>
        new[] { run(), run(), run() }.OrderBy(outcome => outcome.Seconds).ElementAt(1);

    public static double Megabytes(string path) =>
        (Directory.Exists(path) ? new DirectoryInfo(path).GetFiles("*.png") : [new FileInfo(path)]).Sum(
            file => file.Length
        ) / 1e6;

    /// <summary>A path in the scratch folder with nothing at it.</summary>
    public string Fresh(string name)
    {
        var path = Path.Combine(_scratch.FullName, name);
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
        else if (File.Exists(path))
        {
            File.Delete(path);
        }

        return path;
    }

    public void Dispose() => _scratch.Delete(recursive: true);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
