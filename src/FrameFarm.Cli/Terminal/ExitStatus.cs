using FrameFarm.Farm.Jobs;

namespace FrameFarm.Cli.Terminal;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>Of a job that has ended in any way but well.</summary>
    public static int Of(JobStatus job) => job.IsStoryAtFault ? BadInput : Failed;

    public static string ReasonOf(JobStatus job) => job.Error ?? "The job was cancelled.";

    /// <summary>Says why a job did not succeed, and gives its status.</summary>
    public static int Report(JobStatus job)
    {
        Messages.Error(ReasonOf(job));
        return Of(job);
    }
}
