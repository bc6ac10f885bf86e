using FrameFarm.Html.Files;

namespace FrameFarm.Stories.Batches;

/// <summary>
/// Which row writes to which path. Some file systems take Ada and ada for one name, so here they are one.
/// </summary>
internal sealed class PathOwners
{
    private readonly Dictionary<string, int> _rows = [];

    /// <summary>
    /// Gives the number of an earlier row that has the path, or null if it is now this one's.
    /// </summary>
    public int? Claim(string path, Row row)
    {
        var key = FileNames.Folded(Path.GetFullPath(path));
        return _rows.TryAdd(key, row.Number) ? null : _rows[key];
    }
}
