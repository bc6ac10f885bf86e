namespace FrameFarm.Farm.Scheduling;

/// <summary>The farm as this process last heard of it, in the answer to its heartbeat.</summary>
internal sealed class FarmWatch
{
    public FarmView View { get; set; } = FarmView.Unknown;
}
