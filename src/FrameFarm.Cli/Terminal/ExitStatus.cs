using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Cli.Terminal;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>Of a job that has ended in any way but well.</summary>
    public static int Of(JobStatus job) => job.IsStoryAtFault ? BadInput : Failed;

    /// <summary>Of a batch that has ended. It is bad input only if nothing worse went wrong.</summary>
    public static int Of(BatchStatus batch) =>
        batch switch
        {
            { Failed: 0, Cancelled: 0 } => Done,
            { Cancelled: 0 } when batch.FailedRows.All(row => row.IsStoryAtFault) => BadInput,
            _ => Failed,
        };

    public static string ReasonOf(JobStatus job) => job.Error ?? "The job was cancelled.";

    /// <summary>Says why a job did not succeed, and gives its status.</summary>
    public static int Report(JobStatus job)
    {
        Messages.Error(ReasonOf(job));
        return Of(job);
    }
}
