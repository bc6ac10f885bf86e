using FrameFarm.Farm.Rendering;

namespace FrameFarm.Farm.Grains;

/// <summary>Gets leased work its turn on the node.</summary>
internal sealed class Turns(WorkFloor floor, TimeProvider clock)
{
    /// <summary>Gives null if the work is no longer wanted by then.</summary>
    /// <param name="beginAlone">
    /// For work that must have the node to itself: tells its grain that it has.
    /// </param>
    public async Task<WorkFloor.Turn?> TakeAsync(Holding lease, long bytes, Func<Task<bool>>? beginAlone)
    {
        var entering = EnterAsync(bytes, beginAlone, lease.Stop);
        await lease.KeepAsync(entering);
        return entering.IsCanceled ? null : await entering;
    }

    private async Task<WorkFloor.Turn?> EnterAsync(
        long bytes,
        Func<Task<bool>>? beginAlone,
        CancellationToken stop
    )
    {
        var turn = await floor.EnterAsync(bytes, isAlone: beginAlone is not null, stop);
        var isWanted = false;
        try
        {
            isWanted =
                beginAlone is null || await GrainRetries.UntilAnswered(clock).CallAsync(beginAlone, stop);
            return isWanted ? turn : null;
        }
        finally
        {
            if (!isWanted)
            {
                turn.Dispose();
            }
        }
    }
}
