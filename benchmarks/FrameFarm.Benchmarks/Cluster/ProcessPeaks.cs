using System.Collections.Concurrent;
using System.Diagnostics;
using FrameFarm.Chromium.Browsers;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>Watches all the processes below this one, and keeps the highest peak of each program.</summary>
internal sealed class ProcessPeaks : IDisposable
{
    private readonly ConcurrentDictionary<string, double> _peaks = [];
    private readonly Timer _timer;

    public ProcessPeaks() =>
        _timer = new Timer(_ => LookBelow(Environment.ProcessId), null, dueTime: 0, period: 100);

    /// <summary>In megabytes of resident memory.</summary>
    public double this[string program] => _peaks.GetValueOrDefault(program);

    /// <summary>The most megabytes that a process has had resident.</summary>
    public static double Of(int id)
    {
        using var process = Process.GetProcessById(id);
        return process.PeakWorkingSet64 / 1e6;
    }

    public void Dispose() => _timer.Dispose();

    private void LookBelow(int parent)
    {
        foreach (var child in BrowserMemory.ChildrenOf(parent))
        {
            try
            {
                using var process = Process.GetProcessById(child);

                // Until a child has begun its own program, it has its parent's memory under a thread's name.
                var program = Path.GetFileName(new FileInfo($"/proc/{child}/exe").LinkTarget) ?? "";
                process.Refresh();
                var peak = process.PeakWorkingSet64 / 1e6;
                _peaks.AddOrUpdate(program, peak, (_, earlier) => Math.Max(earlier, peak));
            }
            catch (Exception error)
                when (error is ArgumentException or InvalidOperationException or IOException)
            {
                // It has just ended.
            }

            LookBelow(child);
        }
    }
}
