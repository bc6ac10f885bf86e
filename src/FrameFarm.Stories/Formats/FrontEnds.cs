using FrameFarm.ABeamer;
using FrameFarm.ABeamer.Animations;
using FrameFarm.ABeamer.Recordings;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;
using FrameFarm.Native;

namespace FrameFarm.Stories.Formats;

/// <summary>The one place that knows every front end. A bundle's manifest names its story's format.</summary>
internal static class FrontEnds
{
    public const string Json = "json";
    public const string Yaml = "yaml";

    /// <param name="data">The file, in UTF-8.</param>
    /// <param name="file">What errors call it.</param>
    public static StorySource Read(string format, ReadOnlySpan<byte> data, string file, Budget budget)
    {
        var limits = budget.Limits;
        limits.Check(Limit.StorySize, data.Length);
        return format switch
        {
            Json => Read(JsonReader.Read(data, file, budget), limits),
            Yaml => Read(YamlReader.Read(data, file, budget), limits),
            AnsweredStory.Format => AnsweredStory.Read(
                JsonReader.Read(data, file, budget),
                BeginOwnFormat,
                limits
            ),
            PlainPage.Format => new PlainPage(data, file),
            SvgStory.Format => new SvgStory(data, file),
            RecordedPage.Format => new RecordedPage(data, file),
            RecordedStory.Format => new RecordedStory(data, file),
            _ => throw UnknownFormat(format, file),
        };
    }

    /// <summary>Makes a toolkit with all that is built in.</summary>
    public static Toolkit NewToolkit() => ABeamerToolkit.Create();

    private static StoryException UnknownFormat(string format, string file) =>
        new(new Diagnostic(file, $"This version of FrameFarm does not know the story format \"{format}\"."));

    /// <summary>Of the two languages that are written as data, only ABeamer's has a <c>config</c>.</summary>
    private static StorySource Read(Datum file, LimitSet limits)
    {
        if (!file.IsObject)
        {
            throw file.Error(
                "This is not a story. One is an object with a \"width\", a \"height\" and \"scenes\"."
            );
        }

        return file["config"] is null
            ? new NativeStory(file, BeginOwnFormat, limits)
            : new TeleportedStory(file, limits);
    }

    /// <summary>
    /// Lends FrameFarm's own format what it does not know of: its code is highlighted without being asked,
    /// and it may have ABeamer's animations among its steps, whose compiler this gives.
    /// </summary>
    private static AnimationCompiler BeginOwnFormat(Compilation compilation)
    {
        compilation.Story.Document.HighlightsCode = true;
        return new AnimationCompiler(compilation.Story, compilation.Toolkit);
    }
}
