using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Client;

/// <summary>One page of a farm's jobs.</summary>
/// <param name="Next">The cursor of the following page, if there is one.</param>
public sealed record JobPage(JobStatus[] Jobs, long? Next)
{
    /// <summary>How many jobs a page holds unless another limit is given.</summary>
    public const int UsualSize = 50;

    /// <summary>The most that a page can hold.</summary>
    public const int LargestSize = 200;

    /// <summary>How many jobs there are on all the pages together.</summary>
    public long Total { get; init; }
}
