namespace FrameFarm.Farm.Jobs;

/// <summary>An address at which anyone can fetch one output, with no key.</summary>
/// <param name="Url">The whole address, with its signature.</param>
/// <param name="ExpiresAt">From then on it is refused.</param>
public sealed record OutputLink(string Url, DateTimeOffset ExpiresAt);
