using System.Text;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Orders;

/// <summary>A file that a client has put in the store.</summary>
/// <param name="Name">As the client called it.</param>
/// <param name="Hash">The SHA-256 of its content.</param>
internal sealed record StoredFile(string Name, string Hash)
{
    /// <inheritdoc cref="Upload.Variable"/>
    public string? Variable { get; init; }

    /// <inheritdoc cref="Upload.Story"/>
    public string? Story { get; init; }
}

/// <summary>All that a node needs to make a bundle of a template, but for a row's values.</summary>
/// <remarks>A batch stores this as JSON, so a property may be added but never renamed.</remarks>
internal sealed record Order(TemplateRequest Request)
{
    /// <summary>The template's name, or null if the story came with the request.</summary>
    public string? Template { get; init; }

    /// <summary>The version that the template had when the order was taken.</summary>
    public int? Version { get; init; }

    /// <summary>
    /// The story's file, or the zip of its folder. A template's is added when the order is taken.
    /// </summary>
    public StoredFile? Project { get; init; }

    /// <summary>The job's own files.</summary>
    public StoredFile[] Files { get; init; } = [];

    /// <summary>A batch's rows.</summary>
    public StoredFile? Table { get; init; }

    /// <inheritdoc cref="JobSpec.Team"/>
    public string? Team { get; init; }

    /// <summary>Whether the farm that took the order lets stories run their scripts.</summary>
    public bool AllowsScripts { get; init; }

    /// <summary>It is known that only a node with a browser can make its bundles.</summary>
    public bool HasScripts { get; init; }

    /// <summary>When it was taken, which is also what <c>now()</c> gives in each of its rows.</summary>
    public DateTimeOffset TakenAt { get; init; }

    /// <summary>What was noticed in the table.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>The W3C trace context of the request.</summary>
    public string? Trace { get; init; }

    /// <summary>
    /// The same for a request that is sent again, whatever has changed on the farm meanwhile.
    /// </summary>
    public string Digest()
    {
        var asked = new Order(Request with { Origin = null })
        {
            Template = Template,
            Project = Template is null ? Project : null,
            Files = Files,
            Table = Table,
        };
        return Bundle.HashOf(Encoding.UTF8.GetBytes(OrderJson.Write(asked)));
    }
}
