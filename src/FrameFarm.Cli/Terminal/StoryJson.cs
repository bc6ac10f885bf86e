using System.Text.Json;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Terminal;

/// <summary>The members that several commands' JSON has in common.</summary>
internal static class StoryJson
{
    public static void WriteFacts(
        this Utf8JsonWriter json,
        StoryFacts facts,
        double scale = 1,
        long? frameCount = null
    )
    {
        json.WriteNumber("frameCount", frameCount ?? facts.FrameCount);
        json.WriteNumber("width", facts.SizeAt(scale).Width);
        json.WriteNumber("height", facts.SizeAt(scale).Height);
        json.WriteNumber("fps", facts.Rate.PerSecond);
    }

    /// <summary>Who paints a bundle: <c>skia</c>, <c>chromium</c> or <c>mixed</c>.</summary>
    public static string EngineOf(Bundle bundle) =>
        bundle.BrowserFrames switch
        {
            [] => "skia",
            [{ Start: 0 } only] when only.End >= bundle.Facts.FrameCount => "chromium",
            _ => "mixed",
        };

    /// <param name="engines">That of each story that the result is about.</param>
    public static void WriteEngine(this Utf8JsonWriter json, IEnumerable<string> engines) =>
        json.WriteString(
            "engine",
            engines.DefaultIfEmpty("skia").Distinct().ToList() is [var only] ? only : "mixed"
        );

    public static void WriteWarnings(this Utf8JsonWriter json, IEnumerable<Diagnostic> warnings) =>
        json.WriteArray("warnings", warnings.Select(warning => warning.ToString()), json.WriteStringValue);

    /// <summary>Each warning of a batch once, with all the rows that have it.</summary>
    public static void WriteRowWarnings(this Utf8JsonWriter json, RowWarnings warnings) =>
        json.WriteArray("rowWarnings", warnings.ByWarning(), one =>
        {
            json.WriteStartObject();
            json.WriteString("warning", one.Warning.ToString());
            json.WriteArray("rows", one.Rows, json.WriteNumberValue);
            json.WriteEndObject();
        });

    public static void WriteArray<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> write
    )
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public static void WriteObject<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<KeyValuePair<string, T>> members,
        Action<string, T> write
    )
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in members)
        {
            write(key, value);
        }

        json.WriteEndObject();
    }
}
