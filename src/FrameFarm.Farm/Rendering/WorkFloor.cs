using System.Threading.RateLimiting;

namespace FrameFarm.Farm.Rendering;

/// <summary>
/// All of a process's heavy work takes a turn here: ranges, rows and stitches. Work waits until there is
/// memory for it, and a suspect until it has the process to itself. The processor's time is shared evenly
/// among those at work.
/// </summary>
internal sealed class WorkFloor : IDisposable
{
    private const long Megabyte = 1_000_000;

    private readonly int _megabytes;
    private readonly ConcurrencyLimiter _memory;
    private readonly Lock _lock = new();
    private int _atWork;
    private double _processSeconds;

    /// <summary>The time that would have fallen to work that had been here from the start.</summary>
    private double _secondsEach;

    public WorkFloor(FarmOptions options)
    {
        // Beyond this, memory holds nobody back, and a queue of suspects could not be counted.
        _megabytes = (int)Math.Clamp(options.Memory / Megabyte, 1, 1_000_000);
        _memory = new ConcurrencyLimiter(
            new ConcurrencyLimiterOptions
            {
                PermitLimit = _megabytes,
                QueueLimit = int.MaxValue,
                QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
            }
        );
    }

    public IdleRenderers Renderers { get; } = new();

    /// <summary>Returns once nobody is waiting for a turn, or has the process to itself.</summary>
    public async Task WaitForRoomAsync(CancellationToken cancellation) =>
        (await _memory.AcquireAsync(1, cancellation)).Dispose();

    /// <param name="bytes">The least memory that the work takes.</param>
    public async Task<Turn> EnterAsync(long bytes, bool isAlone, CancellationToken cancellation)
    {
        var wanted = isAlone ? _megabytes : (int)Math.Clamp(bytes / Megabyte, 1, _megabytes);
        var memory = await _memory.AcquireAsync(wanted, cancellation);
        var turn = new Turn(this, memory, Count(arrivals: 1));
        if (isAlone)
        {
            await Renderers.DropAllAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return turn;
    }

    public void Dispose() => _memory.Dispose();

    private double Count(int arrivals)
    {
        lock (_lock)
        {
            // For a moment, an encoder that ends may be counted neither as running nor as ended.
            var now = Math.Max(ProcessorTime.Seconds, _processSeconds);
            _secondsEach += _atWork > 0 ? (now - _processSeconds) / _atWork : 0;
            _processSeconds = now;
            _atWork += arrivals;
            return _secondsEach;
        }
    }

    internal sealed class Turn(WorkFloor floor, RateLimitLease memory, double secondsBefore) : IDisposable
    {
        private double? _seconds;

        /// <summary>Its share of the processor's time so far.</summary>
        public double CountSeconds() => _seconds ?? (floor.Count(arrivals: 0) - secondsBefore);

        /// <summary>Ends the turn, and gives its share of the processor's time.</summary>
        public double End()
        {
            _seconds ??= floor.Count(arrivals: -1) - secondsBefore;
            memory.Dispose();
            return _seconds.Value;
        }

        public void Dispose() => End();
    }
}
