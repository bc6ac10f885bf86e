namespace FrameFarm.Farm.Jobs;

/// <summary>Frames that follow each other.</summary>
[GenerateSerializer, Immutable]
internal readonly record struct FrameRange(int Start, int Count)
{
    /// <summary>The frame after the last.</summary>
    public int End => Start + Count;

    public static FrameRange Between(int start, int end) => new(start, end - start);

    public bool Overlaps(FrameRange other) => Start < other.End && other.Start < End;

    public IEnumerable<int> Frames() => Enumerable.Range(Start, Count);

    public override string ToString() => Count == 1 ? $"frame {Start}" : $"frames {Start}-{End - 1}";
}
