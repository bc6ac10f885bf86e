using System.Text.RegularExpressions;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using Microsoft.AspNetCore.WebUtilities;

namespace FrameFarm.Server.Api;

/// <summary>Answers a request that has failed with RFC 9457's problem details.</summary>
internal static partial class ProblemAnswers
{
    public static async Task WriteAsync(HttpContext context, Exception error, ILogger log)
    {
        // The watch logs an outage once, however many requests meet it.
        if (await IsOutageAsync(context, error))
        {
            error = StoreFaults.In(error) ?? new StoreAwayException(error.Message, error);
        }
        else if (StatusOf(error) == StatusCodes.Status503ServiceUnavailable)
        {
            LogUnavailable(log, context.Request.Path, error.GetBaseException().Message);
        }
        else if (StatusOf(error) >= StatusCodes.Status500InternalServerError)
        {
            LogFailed(log, error, context.Request.Path);
        }

        var status = StatusOf(error);
        context.Response.Clear();
        if (status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }
        else if (status == StatusCodes.Status429TooManyRequests)
        {
            context.Response.Headers.RetryAfter = "1";
        }
        else if (status == StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "5";
        }

        var title = ReasonPhrases.GetReasonPhrase(status);
        await Results.Problem(DetailOf(error), statusCode: status, title: title).ExecuteAsync(context);
    }

    /// <summary>A scratch file in a folder that has dropped out fails as any file does.</summary>
    private static async Task<bool> IsOutageAsync(HttpContext context, Exception error) =>
        StatusOf(error) >= StatusCodes.Status500InternalServerError
        && StoreFaults.CausesOf(error).Any(cause => cause is IOException or UnauthorizedAccessException)
        && context.RequestServices.GetService<StoreWatch>() is { } watch
        && await watch.IsOutageAsync(error);

    private static int StatusOf(Exception error) =>
        error switch
        {
            BadRequestException or StoryException or LimitException => StatusCodes.Status400BadRequest,
            BadHttpRequestException request => request.StatusCode,
            FarmException farm => (int)farm.Status,
            StoreAwayException => StatusCodes.Status503ServiceUnavailable,
            _ when StoreFaults.IsMissingOutput(error) => StatusCodes.Status410Gone,
            _ when DiskFullException.IsCause(error) => StatusCodes.Status507InsufficientStorage,
            _ => StatusCodes.Status500InternalServerError,
        };

    /// <summary>
    /// Only a message that was written for the caller is passed on, since others may name paths.
    /// </summary>
    private static string DetailOf(Exception error) =>
        error switch
        {
            BadRequestException or StoryException or LimitException or FarmException => error.Message,
            BrowserException => error.Message,
            StoreAwayException => "The farm's store cannot be reached now. Try again in a moment.",
            StoreRefusedException => "The farm's store refuses this server. The server's log says why.",
            BadHttpRequestException => BindingFailure().Replace(error.Message, Reword),
            _ when StoreFaults.IsMissingOutput(error) =>
                "An output is no longer in the store. Submit its story again.",
            _ when DiskFullException.IsCause(error) =>
                "The server's disk is full. Free some space there, and then try again.",
            _ => "The server failed. Its log says why.",
        };

    /// <summary>ASP.NET Core names an option that it cannot read by its C# type.</summary>
    private static string Reword(Match failure)
    {
        var name = failure.Groups["name"].Value.ToLowerInvariant();
        var text = failure.Groups["text"].Value;
        return $"{name}: \"{text}\" is not {InPlainWords(failure.Groups["type"].Value)}.";
    }

    private static string InPlainWords(string type)
    {
        if (type.Contains("bool", StringComparison.OrdinalIgnoreCase))
        {
            return "true or false";
        }

        return type.Contains("double", StringComparison.OrdinalIgnoreCase)
            ? "a number"
            : "a whole number, or is too large";
    }

    [GeneratedRegex(
        """^Failed to bind parameter "(?<type>\S+) (?<name>\w+)" from "(?<text>.*)"\.\z""",
        RegexOptions.Singleline
    )]
    private static partial Regex BindingFailure();

    [LoggerMessage(LogLevel.Error, "A request for {Path} failed")]
    private static partial void LogFailed(ILogger log, Exception error, PathString path);

    [LoggerMessage(LogLevel.Warning, "A request for {Path} was put off: {Reason}")]
    private static partial void LogUnavailable(ILogger log, PathString path, string reason);
}
