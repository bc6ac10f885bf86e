using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Tests.Drafts;

/// <summary>A story with its files and settings, at one moment of its editing.</summary>
internal abstract record Draft(RenderSettings Settings)
{
    /// <summary>Writes the files over those of the draft before.</summary>
    public abstract Task<LoadedStory> LoadAsync(TempFolder folder);

    /// <summary>Any of the choices but the present one, so that no edit comes to nothing.</summary>
    protected static T Other<T>(Random random, T present, params T[] choices) =>
        random.GetItems([.. choices.Except([present])], 1)[0];
}
