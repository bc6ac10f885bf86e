using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using FrameFarm.Chromium.Sites;
using FrameFarm.Stories;
using FrameFarm.Stories.Downloads;

namespace FrameFarm.Chromium.Playing;

/// <summary>
/// Traces an error that a page leaves uncaught back to the file and line that its author can mend.
/// </summary>
internal static partial class ScriptErrors
{
    /// <param name="details">A <c>Runtime.ExceptionDetails</c> of the DevTools protocol.</param>
    /// <param name="pageFile">The page's file, as errors call it.</param>
    public static Diagnostic Diagnose(JsonElement details, string pageFile)
    {
        var description = DescriptionOf(details);
        var message = description.Split("\n    at ")[0];
        var calls = StackLine()
            .Matches(description[message.Length..])
            .Select(line => new Call(PageUrls.NameOf(line.Groups[1].Value), Number(line, 2), Number(line, 3)))
            .Concat(PlaceOfThrow(details))
            .ToList();

        // What a library throws is most often the fault of whoever called it.
        if ((calls.Find(call => !call.IsInLibrary) ?? calls.FirstOrDefault()) is not { } blamed)
        {
            return new Diagnostic(pageFile, message);
        }

        var folder = Path.GetDirectoryName(pageFile) ?? "";
        var file = Downloader.Takes(blamed.File) ? blamed.File : Path.Combine(folder, blamed.File);
        return new Diagnostic(file, blamed.Line, blamed.Column, "", message);
    }

    /// <param name="value">A <c>Runtime.RemoteObject</c>.</param>
    public static string TextOf(JsonElement value)
    {
        var hasText =
            value.TryGetProperty("description", out var text) || value.TryGetProperty("value", out text);
        return hasText ? text.ToString() : "undefined";
    }

    private static string DescriptionOf(JsonElement details) =>
        details.TryGetProperty("exception", out var thrown)
            ? TextOf(thrown)
            : details.GetProperty("text").ToString();

    /// <summary>All that is known of a syntax error, or of a thrown value that is no Error.</summary>
    private static IEnumerable<Call> PlaceOfThrow(JsonElement details)
    {
        if (details.TryGetProperty("url", out var url) && Downloader.Takes(url.ToString()))
        {
            // The protocol counts from 0.
            var line = details.GetProperty("lineNumber").GetInt32() + 1;
            var column = details.GetProperty("columnNumber").GetInt32() + 1;
            yield return new Call(PageUrls.NameOf(url.ToString()), line, column);
        }
    }

    private static int Number(Match match, int group) =>
        int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(https?://\S+?):(\d{1,9}):(\d{1,9})\)?$", RegexOptions.Multiline)]
    private static partial Regex StackLine();

    private sealed record Call(string File, int Line, int Column)
    {
        public bool IsInLibrary =>
            Downloader.Takes(File)
            || File.EndsWith(".min.js", StringComparison.Ordinal)
            || File.Contains("node_modules/", StringComparison.Ordinal);
    }
}
