using FrameFarm.Animation;

namespace FrameFarm.Stories;

/// <summary>Mends a misspelt flag or command by the rule that mends a story's names.</summary>
internal static class NearFlags
{
    /// <summary>Dashes are left out, since they would make all short flags look alike.</summary>
    public static string? Nearest(string wrong, IEnumerable<string> names) =>
        Spelling.Nearest(wrong.TrimStart('-'), names.Select(name => name.TrimStart('-'))) is { } meant
            ? (wrong.StartsWith('-') ? "--" : "") + meant
            : null;
}
