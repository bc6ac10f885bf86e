namespace FrameFarm.Stories;

/// <summary>An error or a warning about a story.</summary>
/// <param name="File">The file as the user named it.</param>
/// <param name="Line">From 1, or 0 when the fault has no line.</param>
/// <param name="Column">From 1, or 0 when the fault has no column.</param>
/// <param name="Path">Where in the story's data, such as <c>animations[0][1][0].easing</c>; or empty.</param>
/// <param name="Message">What is wrong and how to mend it.</param>
public sealed record Diagnostic(string File, int Line, int Column, string Path, string Message)
{
    /// <summary>Is about a file as a whole.</summary>
    public Diagnostic(string file, string message)
        : this(file, 0, 0, "", message) { }

    /// <summary>The form that editors link: <c>story.json:12:5: path: message</c>.</summary>
    public override string ToString()
    {
        var place = Line > 0 ? $"{File}:{Line}:{Column}" : File;
        return string.Join(": ", new[] { place, Path, Message }.Where(part => part.Length > 0));
    }
}
