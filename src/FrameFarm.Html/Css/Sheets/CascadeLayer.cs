namespace FrameFarm.Html.Css.Sheets;

/// <summary>A <c>@layer</c>, or all of an origin.</summary>
/// <remarks>See https://www.w3.org/TR/css-cascade-5/#layer-ordering.</remarks>
internal sealed class CascadeLayer
{
    /// <summary>The browser's own rules. The author's layers are ranked from zero up.</summary>
    public const int DefaultRank = -2;

    /// <summary>Presentational hints, such as a <c>width</c> attribute.</summary>
    public const int HintRank = -1;

    /// <summary>The style attribute.</summary>
    public const int InlineRank = int.MaxValue;

    private readonly List<CascadeLayer> _children = [];
    private readonly Dictionary<string, CascadeLayer> _named = [];

    /// <summary>The normal declarations of a higher rank win.</summary>
    public int Rank { get; private set; }

    public int Depth { get; private init; }

    /// <param name="name">Null for a new layer without a name.</param>
    public CascadeLayer Child(string? name)
    {
        if (name is not null && _named.TryGetValue(name, out var known))
        {
            return known;
        }

        var layer = new CascadeLayer { Depth = Depth + 1 };
        _children.Add(layer);
        if (name is not null)
        {
            _named[name] = layer;
        }

        return layer;
    }

    /// <summary>
    /// Ranks the layers inside in the order declared, then this one, and gives the next free rank.
    /// </summary>
    public int RankFrom(int first)
    {
        Rank = _children.Aggregate(first, (next, child) => child.RankFrom(next));
        return Rank + 1;
    }
}
