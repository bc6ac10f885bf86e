namespace FrameFarm.Animation;

/// <summary>Helps the author of a misspelt name.</summary>
internal static class Spelling
{
    private const int MostNamesListed = 16;
    private const int LongestName = 64;

    /// <summary>A sentence that offers the nearest right name, or else the right names.</summary>
    public static string Suggest(string wrong, IEnumerable<string> names)
    {
        var known = names.ToList();
        if (Nearest(wrong, known) is { } nearest)
        {
            return $"Did you mean \"{nearest}\"?";
        }

        var more = known.Count > MostNamesListed ? $" and {known.Count - MostNamesListed} more" : "";
        return known.Count == 0
            ? "There are none."
            : $"Choose from {string.Join(", ", known.Take(MostNamesListed))}{more}.";
    }

    /// <summary>The name that is fewest slips away, if it is near enough to be what was meant.</summary>
    public static string? Nearest(string wrong, IEnumerable<string> names) =>
        wrong.Length > LongestName
            ? null
            : names
                .Where(name => name.Length <= LongestName)
                .Select(name => (Name: name, Slips: Slips(wrong.ToUpperInvariant(), name.ToUpperInvariant())))
                .Where(candidate => candidate.Slips <= (wrong.Length + 1) / 3)
                .OrderBy(candidate => candidate.Slips)
                .Select(candidate => candidate.Name)
                .FirstOrDefault();

    /// <summary>The same text for <c>First Name</c>, <c>first_name</c> and <c>firstName</c>.</summary>
    public static string Plain(string name) =>
        string.Concat(name.Where(letter => letter is not ('_' or '-') && !char.IsWhiteSpace(letter)))
            .ToUpperInvariant();

    /// <summary>Counts insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Slips(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
