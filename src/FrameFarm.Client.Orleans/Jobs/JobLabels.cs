namespace FrameFarm.Farm.Jobs;

/// <summary>
/// Keeps a job's name and warnings short, since they are part of each lease and each write.
/// </summary>
internal static class JobLabels
{
    private const int LongestName = 200;
    private const int WarningsKept = 50;
    private const int LongestMessage = 1000;

    public static string? Name(string? name) => name is { Length: > 0 } ? Shorten(name, LongestName) : null;

    public static string[] Warnings(IReadOnlyList<string> warnings)
    {
        var kept = warnings.Take(WarningsKept).Select(Message);
        return warnings.Count > WarningsKept
            ? [.. kept, $"And {warnings.Count - WarningsKept} more."]
            : [.. kept];
    }

    public static string Message(string text) => Shorten(text, LongestMessage);

    private static string Shorten(string text, int length)
    {
        if (text.Length <= length)
        {
            return text;
        }

        var end = char.IsLowSurrogate(text[length]) ? length - 1 : length;
        return $"{text[..end]}…";
    }
}
