using System.Text.RegularExpressions;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Stories;
using Microsoft.AspNetCore.WebUtilities;

namespace FrameFarm.Server.Api;

/// <summary>Answers a request that has failed with RFC 9457's problem details.</summary>
internal static partial class ProblemAnswers
{
    public static Task WriteAsync(HttpContext context, Exception error, ILogger log)
    {
        var status = StatusOf(error);
        if (status >= StatusCodes.Status500InternalServerError)
        {
            LogFailed(log, error, context.Request.Path);
        }

        context.Response.Clear();
        if (status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }
        else if (status == StatusCodes.Status429TooManyRequests)
        {
            context.Response.Headers.RetryAfter = "1";
        }

        var title = ReasonPhrases.GetReasonPhrase(status);
        return Results.Problem(DetailOf(error), statusCode: status, title: title).ExecuteAsync(context);
    }

    private static int StatusOf(Exception error) =>
        error switch
        {
            BadRequestException or StoryException or LimitException => StatusCodes.Status400BadRequest,
            BadHttpRequestException request => request.StatusCode,
            FarmException farm => (int)farm.Status,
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
            BadHttpRequestException => BindingFailure().Replace(error.Message, Reword),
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
}
