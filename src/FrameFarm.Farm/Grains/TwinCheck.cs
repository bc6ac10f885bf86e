namespace FrameFarm.Farm.Grains;

/// <summary>
/// A silo that has been declared dead runs on until it hears so, and meanwhile a grain may live twice. A write
/// shows a grain that it is behind. But once its twin has ended the work, it has nothing more to write.
/// </summary>
internal sealed class TwinCheck(Func<Task<bool>> hasEndedElsewhere, Action deactivate, TimeProvider clock)
{
    private static readonly TimeSpan Every = TimeSpan.FromSeconds(15);

    private long _checkedAt = clock.GetTimestamp();

    /// <summary>Nobody waits for it, so a status is still given while the database is away.</summary>
    public void StartIfDue()
    {
        if (clock.GetElapsedTime(_checkedAt) >= Every)
        {
            _checkedAt = clock.GetTimestamp();
            CheckAsync().Ignore();
        }
    }

    private async Task CheckAsync()
    {
        if (await hasEndedElsewhere())
        {
            deactivate();
        }
    }
}
