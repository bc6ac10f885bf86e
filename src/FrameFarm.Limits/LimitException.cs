namespace FrameFarm.Limits;

/// <summary>Something is past a <see cref="Limit"/>. It is bad input: trying again cannot mend it.</summary>
/// <param name="place">Where in the story, if that is known.</param>
internal sealed class LimitException(string reason, string? place = null)
    : Exception(place is null ? reason : $"{place}: {reason}")
{
    public string? Place => place;

    public LimitException At(string? where) => new(reason, where);
}
