namespace FrameFarm.Animation;

/// <summary>Helps the author of a misspelt name.</summary>
internal static class Spelling
{
    private const int MostNamesListed = 16;

    /// <summary>Comparing two names costs the product of their lengths.</summary>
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
    public static string? Nearest(string wrong, IEnumerable<string> names)
    {
        if (wrong.Length > LongestName)
        {
            return null;
        }

        // About one letter in three may be wrong.
        var mostSlips = (wrong.Length + 1) / 3;
        return names
            .Where(name => name.Length <= LongestName)
            .Select(name => (Name: name, Slips: Slips(wrong.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(candidate => candidate.Slips <= mostSlips)
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>The same text for <c>First Name</c>, <c>first_name</c> and <c>firstName</c>.</summary>
    public static string Plain(string name) =>
        string.Concat(name.Where(letter => letter is not ('_' or '-') && !char.IsWhiteSpace(letter)))
            .ToUpperInvariant();

    /// <summary>
    /// Counts insertions, deletions, replacements and swaps of neighbours: the optimal string alignment
    /// distance.
    /// </summary>
    private static int Slips(string a, string b)
    {
        // Each cell has the distance between the first i letters of a and the first j of b.
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var byInsertingOrDeleting = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                var byReplacing = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byInsertingOrDeleting, byReplacing);

                var isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap)
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
