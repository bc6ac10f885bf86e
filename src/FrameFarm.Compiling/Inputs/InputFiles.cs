using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Images;
using FrameFarm.Html.Svg;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Playback.Clips;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Inputs;

/// <summary>Checks that a variable names a file that is there, and of the kind that is declared.</summary>
internal sealed class InputFiles(IResourceSource files, Budget budget)
{
    private readonly Resources _resources = new(files);

    /// <summary>Gives the URL under which a page finds the file.</summary>
    /// <param name="name">The variable's.</param>
    /// <param name="place">Is blamed for a file that is wrong.</param>
    /// <exception cref="StoryException">The file is missing, damaged or of another kind.</exception>
    public string Check(string name, InputType type, string given, Datum place)
    {
        var url = UrlOf(given);
        var resolved = Resources.Resolve("", url);
        string complaint;
        try
        {
            var problem = _resources.Read(resolved) is { } content
                ? ProblemWith(content, type)
                : _resources.Explain(resolved) ?? Resources.NotFound;
            if (problem is null)
            {
                return url;
            }

            complaint =
                $"must be {InputValues.WordsFor(type).Wanted}, but {Resources.Describe(given)} {problem}";
        }
        catch (LimitException error)
        {
            complaint = $"names {Resources.Describe(given)}, which cannot be used. {error.Message}";
        }

        throw InputValues.Refusal(name, place, complaint);
    }

    /// <summary>In a URL, # and ? would end the name of a file such as "photo #1.png".</summary>
    private string UrlOf(string given)
    {
        if (!given.AsSpan().ContainsAny('#', '?') || given.Contains(':'))
        {
            return given;
        }

        var escaped = given
            .Replace("#", "%23", StringComparison.Ordinal)
            .Replace("?", "%3F", StringComparison.Ordinal);
        return _resources.Read(Resources.Resolve("", escaped)) is null ? given : escaped;
    }

    /// <returns>The rest of a sentence that starts with the file's name, or null if all is well.</returns>
    private string? ProblemWith(ReadOnlyMemory<byte> content, InputType type)
    {
        if (type != InputType.Image)
        {
            return ProblemWithMedia(content, type);
        }

        var isSvg = SvgFile.LooksLikeXml(content.Span) && content.Span.IndexOf("svg"u8) >= 0;
        return isSvg ? null : ProblemWithBitmap(content);
    }

    private string? ProblemWithBitmap(ReadOnlyMemory<byte> content)
    {
        using var bitmaps = new PageBitmaps(budget) { OtherFormats = HeifFrames.Open };
        try
        {
            bitmaps.Open(content, reportDamage: () => { });
            return null;
        }
        catch (InvalidDataException problem)
        {
            return problem.Message;
        }
    }

    private string? ProblemWithMedia(ReadOnlyMemory<byte> content, InputType type)
    {
        try
        {
            return (type, MediaFile.Open(content, budget)) switch
            {
                (InputType.Clip, { Video: null }) => "has no moving picture. Name a video.",
                (InputType.Sound, { Sound: null }) => "has no sound. Name a file that has some.",
                _ => null,
            };
        }
        catch (InvalidDataException problem)
        {
            return problem.Message;
        }
    }
}
