namespace FrameFarm.Stories.Batches;

/// <summary>
/// Gathers the warnings of a batch with the rows that have each, so that one which many rows share is said
/// once. Threads may share it.
/// </summary>
/// <param name="table">What messages call the file of rows.</param>
internal sealed class RowWarnings(string table)
{
    /// <summary>A warning that no more rows have is said for each of them.</summary>
    private const int FewRows = 3;

    private const int MostRunsListed = 10;

    private readonly OrderedDictionary<Diagnostic, SortedSet<int>> _rowsOf = [];
    private readonly HashSet<int> _loaded = [];
    private readonly Lock _lock = new();

    /// <summary>Call for every row whose story has loaded, even if it has no warning.</summary>
    public void Add(int row, IEnumerable<Diagnostic> warnings)
    {
        lock (_lock)
        {
            _loaded.Add(row);
            foreach (var warning in warnings)
            {
                _rowsOf.TryAdd(warning, []);
                _rowsOf[warning].Add(row);
            }
        }
    }

    /// <summary>Each warning with all its rows, in the order of its first.</summary>
    public List<(Diagnostic Warning, int[] Rows)> ByWarning()
    {
        lock (_lock)
        {
            return [.. _rowsOf.OrderBy(one => one.Value.Min).Select(one => (one.Key, one.Value.ToArray()))];
        }
    }

    /// <summary>Lines such as <c>rows.csv: row 3: story.yaml:4:9: ...</c>.</summary>
    public List<string> Lines()
    {
        lock (_lock)
        {
            var lines = ByWarning()
                .SelectMany(one => NamesOf(one.Rows).Select(name => $"{table}: {name}: {one.Warning}"));
            return [.. lines];
        }
    }

    private IEnumerable<string> NamesOf(int[] rows)
    {
        if (rows.Length > 1 && rows.Length == _loaded.Count)
        {
            return ["every row"];
        }

        if (rows.Length <= FewRows)
        {
            return rows.Select(row => $"row {row}");
        }

        // In a run of neighbours, each is as far from its index as the others.
        var runs = rows.Index().GroupBy(one => one.Item - one.Index, one => one.Item).ToList();
        var listed = runs.Take(MostRunsListed)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}");
        var others = runs.Skip(MostRunsListed).Sum(run => run.Count());
        return [$"rows {string.Join(", ", listed)}{(others > 0 ? $" and {others} more" : "")}"];
    }
}
