namespace FrameFarm.Farm.Jobs;

/// <summary>A newer FrameFarm has stored the grain's state, so trying again will not help.</summary>
[GenerateSerializer]
internal sealed class NewerFormatException(string message) : Exception(message);
