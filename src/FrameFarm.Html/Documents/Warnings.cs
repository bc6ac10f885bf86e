namespace FrameFarm.Html.Documents;

/// <summary>Something that the page asks for and will not get.</summary>
/// <param name="Place">
/// Where it is written, such as <c>main.css:12:5</c> or <c>&lt;div id="a"&gt; at story.json, html:3:1</c>.
/// </param>
/// <param name="IsError">
/// The picture would be plainly broken, as by a missing image, and not just approximate.
/// </param>
internal sealed record PageWarning(string Place, string Message, bool IsError = false)
{
    /// <summary>
    /// The fault is the story's, as a missing font is, so a browser would paint it no better.
    /// </summary>
    public bool IsMistake { get; init; }
}

/// <summary>A page's warnings, each once, in the order that they were met.</summary>
internal sealed class Warnings
{
    private readonly List<PageWarning> _all = [];
    private readonly HashSet<PageWarning> _seen = [];

    public IReadOnlyList<PageWarning> All => _all;

    public PageWarning? FirstError { get; private set; }

    public void Warn(string place, string message) => Add(new PageWarning(place, message));

    /// <inheritdoc cref="PageWarning.IsMistake"/>
    public void Mistake(string place, string message) =>
        Add(new PageWarning(place, message) { IsMistake = true });

    public void Error(string place, string message) => Add(new PageWarning(place, message, IsError: true));

    public void Add(PageWarning warning)
    {
        if (!_seen.Add(warning))
        {
            return;
        }

        _all.Add(warning);
        if (warning.IsError)
        {
            FirstError ??= warning;
        }
    }
}
