namespace FrameFarm.Farm.Stores;

/// <summary>
/// The store cannot be reached, asks for patience, or has let a call pass its deadline. That says nothing of
/// what it holds, and the same call may work later.
/// </summary>
internal sealed class StoreAwayException(string message, Exception? cause = null)
    : IOException(message, cause)
{
    public static StoreAwayException Silent(string store, TimeSpan patience) =>
        new(FormattableString.Invariant($"{store} gave no answer for {patience.TotalSeconds:0.###} s."));
}
