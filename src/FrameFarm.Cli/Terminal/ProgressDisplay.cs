using System.Diagnostics;
using FrameFarm.Farm.Jobs;
using Spectre.Console;

namespace FrameFarm.Cli.Terminal;

/// <summary>
/// Shows a job's progress: a bar on a terminal, and a plain line every few seconds anywhere else.
/// </summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan LineEvery = TimeSpan.FromSeconds(2);

    /// <param name="run">Runs the job to its end, and reports its status as it goes.</param>
    public static Task<JobStatus> ShowAsync(Func<Action<JobStatus>, Task<JobStatus>> run) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") is "dumb"
            ? ShowLinesAsync(run)
            : ShowBarAsync(run);

    /// <summary>
    /// Frames from the store are left out of the rate, as they say nothing of how long the rest will take.
    /// </summary>
    public static string Describe(JobStatus job, TimeSpan elapsed)
    {
        var count = $"{job.FramesDone}/{job.FrameCount} frames";
        var rate = (job.FramesDone - job.FramesCached) / elapsed.TotalSeconds;
        if (job.WaitReason is not null)
        {
            return $"{count}, waiting";
        }

        if (job.State == JobState.Queued)
        {
            return $"{count}, queued";
        }

        if (job.FramesDone == job.FrameCount || !(rate > 0))
        {
            return count;
        }

        var left = (long)Math.Ceiling((job.FrameCount - job.FramesDone) / rate);
        return $"{count}, {rate:0.#} frames/s, {left / 60}:{left % 60:00} left";
    }

    private static Task<JobStatus> ShowLinesAsync(Func<Action<JobStatus>, Task<JobStatus>> run)
    {
        var clock = new Stopwatch();
        var nextLine = LineEvery;
        return run(job =>
        {
            clock.Start();
            if (clock.Elapsed >= nextLine)
            {
                Messages.Note(Describe(job, clock.Elapsed));
                nextLine = clock.Elapsed + LineEvery;
            }
        });
    }

    private static Task<JobStatus> ShowBarAsync(Func<Action<JobStatus>, Task<JobStatus>> run)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        };
        return AnsiConsole
            .Create(settings)
            .Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn { Width = 30 }, new TaskDescriptionColumn())
            .StartAsync(display =>
            {
                var clock = new Stopwatch();
                var bar = display.AddTask("starting");
                return run(job =>
                {
                    clock.Start();
                    bar.MaxValue = job.FrameCount;
                    bar.Value = job.FramesDone;
                    bar.Description = Describe(job, clock.Elapsed);
                });
            });
    }
}
