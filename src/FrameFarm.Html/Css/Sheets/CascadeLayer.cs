namespace FrameFarm.Html.Css.Sheets;

/// <summary>A <c>@layer</c>, or all of an origin.</summary>
internal sealed class CascadeLayer
{
    public const int DefaultRank = -2,
        HintRank = -1,
        InlineRank = int.MaxValue;

    private readonly List<(string? Name, CascadeLayer Layer)> _children = [];

    /// <summary>The normal declarations of a higher rank win.</summary>
    public int Rank { get; private set; }

    public int Depth { get; private init; }

    /// <param name="name">Null for a new layer without a name.</param>
    public CascadeLayer Child(string? name)
    {
        if (name is null || _children.Find(child => child.Name == name).Layer is not { } layer)
        {
            _children.Add((name, layer = new CascadeLayer { Depth = Depth + 1 }));
        }

        return layer;
    }

    /// <summary>
    /// Ranks the layers inside in the order declared, then this one, and gives the next free rank.
    /// </summary>
    public int RankFrom(int first)
    {
        Rank = _children.Aggregate(first, (next, child) => child.Layer.RankFrom(next));
        return Rank + 1;
    }
}
