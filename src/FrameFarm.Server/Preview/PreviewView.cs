using System.Text.Json.Nodes;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Server.Preview;

/// <summary>All that the page chooses of a story.</summary>
internal sealed record PreviewView
{
    /// <summary>They win over the row's and the command line's.</summary>
    public JsonObject? Variables { get; init; }

    /// <summary>Of the table, from 1. By default the first.</summary>
    public int? Row { get; init; }

    /// <summary>One of <c>--sizes</c>. By default the first.</summary>
    public string? Size { get; init; }

    /// <summary>
    /// The server that the page has had its other values from. Another refuses to render, since it may have
    /// been started with other options.
    /// </summary>
    public string? Server { get; init; }

    /// <summary>A JSON object is read only as it is used, so its faults would otherwise come out later.</summary>
    /// <exception cref="BadRequestException">It has a name twice, or text that is not Unicode.</exception>
    public void Check()
    {
        try
        {
            _ = Variables?.Count;
            _ = Variables?.ToJsonString();
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            throw new BadRequestException("The variables have a name twice, or text that is not Unicode.");
        }
    }
}

/// <summary>Lets a page tell whether an answer has taken up what it last sent.</summary>
/// <param name="Server">Is new each time that the server starts.</param>
/// <param name="Number">Counts the views that it has been given.</param>
internal sealed record ViewStamp(string Server, int Number);
