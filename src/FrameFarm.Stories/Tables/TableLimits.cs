using FrameFarm.Limits;

namespace FrameFarm.Stories.Tables;

/// <summary>Holds one file of rows to the limits on a batch's size and on its values.</summary>
internal sealed class TableLimits(string path, LimitSet limits)
{
    private readonly Limit _size = Deciding(Limit.BatchSize, Limit.StorySize, limits);
    private readonly Limit _values = Deciding(Limit.BatchValues, Limit.DataValues, limits);
    private long _valuesRead;
    private long _lettersRead;

    /// <summary>The limits for a reader that takes the file for a story's data.</summary>
    public LimitSet AsStory =>
        limits.With(Limit.StorySize, limits[_size]).With(Limit.DataValues, limits[_values]);

    /// <exception cref="StoryException">The file is too large, as it is or unpacked.</exception>
    public void CheckSize(double bytes) => Check(_size, bytes, isWhole: true);

    /// <exception cref="StoryException">The values so far are too many.</exception>
    public void Count(int values) => Check(_values, _valuesRead += values, isWhole: false);

    /// <summary>Takes a table's records until they are too many or too long.</summary>
    public List<TableRecord> Gather(IEnumerable<TableRecord> records)
    {
        var gathered = new List<TableRecord>();
        foreach (var record in records)
        {
            // A cell may hold a list, and a workbook may show one long text in every cell.
            var items = record.Cells.Sum(cell => cell.StartsWith('[') ? cell.Count(',') : 0);
            Count(record.Cells.Length + items);
            Check(_size, _lettersRead += record.Cells.Sum(cell => (long)cell.Length), isWhole: false);
            gathered.Add(record);
        }

        return gathered;
    }

    /// <summary>A limit on all data that has been set holds for a batch too, unless its own is set.</summary>
    private static Limit Deciding(Limit own, Limit general, LimitSet limits) =>
        limits[own] == own.Default && limits[general] != general.Default ? general : own;

    private void Check(Limit limit, double amount, bool isWhole)
    {
        if (amount > limits[limit])
        {
            var refusal = limits.Refusal(limit, isWhole ? amount : null);
            throw new StoryException(new Diagnostic(path, refusal.Message));
        }
    }
}
