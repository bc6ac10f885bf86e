namespace FrameFarm.Farm.Stores;

/// <summary>
/// The store has answered that this process may not use it, or that there is no such bucket. Waiting does not
/// mend that: an operator must.
/// </summary>
internal sealed class StoreRefusedException(string message, Exception? cause = null)
    : IOException(message, cause);
