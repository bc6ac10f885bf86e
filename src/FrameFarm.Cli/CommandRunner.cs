using System.CommandLine;
using System.Net;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Cli;

/// <summary>The one place where a command's end becomes a message and a status.</summary>
internal static class CommandRunner
{
    public static async Task<int> RunAsync(ParseResult parsed, Interruption interruption)
    {
        if (parsed.Errors.Count > 0)
        {
            Messages.Error(UsageErrors.Of(parsed));
            Messages.Note($"See \"{parsed.CommandResult.Command.FullName()} --help\".");
            return ExitStatus.BadInput;
        }

        try
        {
            // A wrong limit is refused now, and not half way through a story.
            parsed.Limits();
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
            Messages.Error(Messages.IsDebugging ? error.ToString() : MessageOf(error));
            return IsBadInput(error) ? ExitStatus.BadInput : ExitStatus.Failed;
        }
    }

    private static string MessageOf(Exception error) =>
        DiskFullException.IsCause(error)
            ? $"The disk is full. Free some space. {error.Message}"
            : Messages.OfMissingLibrary(error) ?? error.Message;

    private static bool IsBadInput(Exception error) =>
        error switch
        {
            StoryException or BadRequestException or LimitException => true,
            FarmException refusal => refusal.Status
                is HttpStatusCode.NotFound
                    or HttpStatusCode.RequestEntityTooLarge
                    or HttpStatusCode.UnprocessableEntity,
            _ => false,
        };
}
