using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Templates;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Preparing;

/// <summary>
/// Reads the stories and tables in the store. The host lends one to the farm, which knows no story language.
/// Each method throws a <see cref="ProjectException"/> for what its sender can mend.
/// </summary>
internal interface IProjectReader
{
    /// <summary>Finds out what a template takes, and tries it with its default values.</summary>
    Task<ProjectFacts> InspectAsync(StoredFile project, CancellationToken cancellation);

    /// <summary>The names of a story's variables. It is not tried.</summary>
    Task<string[]> ListVariablesAsync(StoredFile project, CancellationToken cancellation);

    /// <summary>Reads the order's table, names each row, and checks what all rows share.</summary>
    Task<RowTable> ReadRowsAsync(Order order, CancellationToken cancellation);

    /// <summary>How many frames a row would have, or null if only a browser can tell.</summary>
    Task<int?> CountFramesAsync(Order order, RowDraft row, CancellationToken cancellation);

    /// <summary>Gives null if the story has scripts to run, and may not use a browser here.</summary>
    /// <param name="row">A batch's row, whose values win over the order's.</param>
    Task<FilledStory?> FillAsync(
        Order order,
        RowDraft? row,
        bool mayUseBrowser,
        CancellationToken cancellation
    );
}

internal sealed record ProjectFacts(TemplateVariable[] Variables, bool HasScripts, string[] Warnings);

internal sealed record RowTable(IReadOnlyList<RowDraft> Rows, string[] Warnings);

internal sealed record FilledStory(Bundle Bundle, string[] Warnings);

/// <summary>A story, a value or a table is wrong. The message names no path of this machine.</summary>
internal sealed class ProjectException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The variable that is missing or has a wrong value, if that is the fault.</summary>
    public string? Variable { get; init; }

    /// <summary>The request could be read, but its values or its own files do not suit the story.</summary>
    public bool IsInValues
    {
        get => field || Variable is not null;
        init;
    }
}
