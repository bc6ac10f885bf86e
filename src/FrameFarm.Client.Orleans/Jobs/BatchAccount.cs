namespace FrameFarm.Farm.Jobs;

/// <summary>Whose a batch is, and what it counts for.</summary>
/// <param name="Team">Null for the operator.</param>
/// <param name="RowFrames">How many frames each row is taken to have until it has ended.</param>
[GenerateSerializer, Immutable]
internal sealed record BatchAccount(string? Team, long RowFrames);
