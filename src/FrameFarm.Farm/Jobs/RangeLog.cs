namespace FrameFarm.Farm.Jobs;

/// <summary>
/// How each of a job's ranges came to be done. It is written whenever one is, so a range takes just two
/// bytes.
/// </summary>
[GenerateSerializer, Alias("range-log")]
internal sealed class RangeLog
{
    private const int Cached = 1;
    private const int Retried = 2;
    private const int MarkBits = 2;

    [Id(0)]
    private List<string> _nodes = [];

    /// <summary>The node's number from 1, above the marks.</summary>
    [Id(1)]
    private List<ushort> _entries = [];

    public (string? Node, bool IsCached, bool IsRetried) this[int index]
    {
        get
        {
            var entry = _entries.ElementAtOrDefault(index);
            var node = _nodes.ElementAtOrDefault((entry >> MarkBits) - 1);
            return (node, (entry & Cached) != 0, (entry & Retried) != 0);
        }
    }

    public void Add(int index, string node, bool isCached, bool isRetried)
    {
        if (!_nodes.Contains(node))
        {
            _nodes.Add(node);
        }

        _entries.AddRange(new ushort[Math.Max(0, index + 1 - _entries.Count)]);
        var number = _nodes.IndexOf(node) + 1;
        var marks = (isCached ? Cached : 0) | (isRetried ? Retried : 0);
        _entries[index] = (ushort)((number << MarkBits) | marks);
    }

    public RangeLog Copy() => new() { _nodes = [.. _nodes], _entries = [.. _entries] };
}
