namespace FrameFarm.Server.Operations;

/// <summary>
/// Decides which warnings and errors are repeats. In each period a cause is written once, and only so many
/// messages of one kind are: the others are counted.
/// </summary>
internal sealed class LogLimiter
{
    private const int MostOfAKind = 10;

    private readonly Lock _lock = new();
    private readonly HashSet<string> _causes = [];
    private readonly Dictionary<(string Category, int Event), int> _written = [];
    private readonly Dictionary<string, int> _leftOut = [];

    /// <summary>While the database or the store is away, one message of a kind says all there is.</summary>
    public bool IsInOutage { get; set; }

    public bool Admits(string category, EventId id, string message, Exception? error)
    {
        // Each layer that an exception passes through wraps it, and logs it in words of its own.
        var cause = error?.GetBaseException() is { } root ? $"{root.TargetSite}: {root.Message}" : message;
        var kind = (category, id.Id);
        lock (_lock)
        {
            var count = _written.GetValueOrDefault(kind);
            if (count < (IsInOutage ? 1 : MostOfAKind) && _causes.Add(cause))
            {
                _written[kind] = count + 1;
                return true;
            }

            _leftOut[category] = _leftOut.GetValueOrDefault(category) + 1;
            return false;
        }
    }

    /// <summary>Gives how many messages of each category were left out, if any were.</summary>
    public string? EndPeriod()
    {
        lock (_lock)
        {
            var counts = _leftOut
                .OrderByDescending(count => count.Value)
                .Select(count => $"{count.Value} from {count.Key}")
                .ToList();
            _causes.Clear();
            _written.Clear();
            _leftOut.Clear();
            return counts.Count > 0 ? string.Join(", ", counts) : null;
        }
    }
}
