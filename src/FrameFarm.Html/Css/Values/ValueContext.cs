using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Values;

/// <summary>What goes into, and comes out of, reading one value.</summary>
internal sealed class ValueContext(Surroundings surroundings, Budget budget)
{
    public LimitSet Limits => budget.Limits;

    /// <summary>What <c>zoom</c> multiplies every length by.</summary>
    public float Zoom { get; set; } = 1;

    public SourcePlace Place { get; set; } = SourcePlace.None;

    /// <summary>The value looked at its surroundings, so it must be read again for each element.</summary>
    public bool IsContextual { get; set; }

    /// <summary>A part of the value that browsers draw and this engine does not, in words.</summary>
    public string? Unsupported { get; set; }

    /// <summary>Getting this marks the value as contextual, so a grammar asks only when it must.</summary>
    public Surroundings Surroundings
    {
        get
        {
            IsContextual = true;
            return surroundings;
        }
    }

    public ValueList<CssToken> Tokenize(string css) => CssTokenizer.Read(css, budget);
}
