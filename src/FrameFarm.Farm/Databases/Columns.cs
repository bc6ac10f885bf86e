using System.Diagnostics.CodeAnalysis;
using System.Text;
using FrameFarm.Farm.Teams;

namespace FrameFarm.Farm.Databases;

/// <summary>Values in the form that both databases take.</summary>
internal static class Columns
{
    public static DateTimeOffset TimeOf(long ticks) => new(ticks, TimeSpan.Zero);

    public static DateTimeOffset? TimeOf(long? ticks) => ticks is { } some ? TimeOf(some) : null;

    /// <summary>PostgreSQL refuses a NUL, and its driver half of a surrogate pair.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? Text(string? text) =>
        text is null ? null : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD');

    /// <summary>The operator's is empty.</summary>
    public static string Team(string? name) => name is null or TeamStatus.Operator ? "" : Text(name);

    /// <summary>For a search that takes no notice of case.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? Folded(string? text) => Text(text)?.ToUpperInvariant();
}
