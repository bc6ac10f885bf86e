using System.CommandLine;
using System.Net;
using FrameFarm.Cli.Commands;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Cli;

/// <summary>The one place where a command's end becomes a message and a status.</summary>
internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(ParseResult parsed, Interruption interruption)
    {
        if (parsed.Errors.Count > 0)
        {
            Messages.Error(UsageErrors.Of(parsed));
            Messages.Note($"See \"{parsed.CommandResult.Command.FullName()} --help\".");
            return BadInput;
        }

        try
        {
            LimitOption.ApplyAll(parsed);
            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, interruption.Token);
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            Messages.Note("Interrupted.");
            return interruption.ExitStatus;
        }
        catch (Exception error)
        {
            var message = DiskFullException.IsCause(error)
                ? $"The disk is full. Free some space. {error.Message}"
                : error.Message;
            Messages.Error(
                Messages.IsDebugging ? error.ToString() : Messages.OfMissingLibrary(error) ?? message
            );
            return
                error
                    is StoryException
                        or BadRequestException
                        or LimitException
                        or FarmException
                        {
                            Status: HttpStatusCode.NotFound or HttpStatusCode.RequestEntityTooLarge
                        }
                ? BadInput
                : Failed;
        }
    }

    /// <summary>Reports a job that has ended in any way but well.</summary>
    public static int OfUnsuccessful(JobStatus job)
    {
        Messages.Error(job.Error ?? "The job was cancelled.");
        return job.IsStoryAtFault ? BadInput : Failed;
    }
}
