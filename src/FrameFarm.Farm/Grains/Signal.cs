namespace FrameFarm.Farm.Grains;

/// <summary>Lets calls to one grain wait until something happens in it.</summary>
internal sealed class Signal
{
    private TaskCompletionSource _source = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Ends at the next <see cref="Set"/>.</summary>
    public Task Next => _source.Task;

    public void Set()
    {
        _source.SetResult();
        _source = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
