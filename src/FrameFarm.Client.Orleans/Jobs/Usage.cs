namespace FrameFarm.Farm.Jobs;

/// <summary>What some work has cost.</summary>
/// <param name="Frames">Those that were painted, and those that were found in the store.</param>
/// <param name="Seconds">Of a processor, in FrameFarm and in its ffmpeg.</param>
[GenerateSerializer, Immutable]
internal readonly record struct Usage(long Frames, double Seconds)
{
    public static Usage operator +(Usage one, Usage other) =>
        new(one.Frames + other.Frames, one.Seconds + other.Seconds);
}
