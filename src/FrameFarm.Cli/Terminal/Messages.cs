using System.Text.Encodings.Web;
using System.Text.Json;
using FrameFarm.Cli.Configuration;

namespace FrameFarm.Cli.Terminal;

/// <summary>
/// Results go to standard output, and all else to standard error, so that a script can read the one and show
/// the other.
/// </summary>
internal static class Messages
{
    /// <summary>Errors come with their stack traces, and the silo's warnings are shown.</summary>
    public static bool IsDebugging { get; } = Settings.Variable("FRAMEFARM_DEBUG") is "1";

    public static void Error(string message) => Note($"error: {message}");

    public static void Warning(string message) => Note($"warning: {message}");

    public static void Note(string message) => Console.Error.WriteLine(Printable(message));

    /// <summary>A message may quote a story, whose control characters must not reach the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '\uFFFD' : letter)
        );

    /// <summary>
    /// The runtime's own words for this are a list of paths, or only that a type initializer threw.
    /// </summary>
    public static string? OfMissingLibrary(Exception error) =>
        error.GetBaseException() is DllNotFoundException
            ? "A native library could not be loaded. "
                + "On Linux, Skia needs fontconfig (on Debian or Ubuntu: apt-get install fontconfig "
                + "fonts-liberation fonts-dejavu-core). FRAMEFARM_DEBUG=1 shows the details."
            : null;

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Prints one JSON object, whose members the action writes.</summary>
    public static void Json(Action<Utf8JsonWriter> writeMembers)
    {
        using var output = Console.OpenStandardOutput();
        var options = new JsonWriterOptions
        {
            Indented = !Console.IsOutputRedirected,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(output, options))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        output.Write("\n"u8);
    }
}
