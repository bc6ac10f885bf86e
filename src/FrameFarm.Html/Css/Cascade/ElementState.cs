using AngleSharp.Dom;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>What has to be done again for an element.</summary>
[Flags]
internal enum Stale : byte
{
    None = 0,

    /// <summary>Compute its values from the declarations that it has.</summary>
    Values = 1,

    /// <summary>Compute them for all inside it too.</summary>
    DeepValues = 2,

    /// <summary>Find its declarations and children anew, and those of all inside it.</summary>
    Matches = 4,

    /// <summary>Lay out it and all inside it, whatever their styles.</summary>
    DeepLayout = 8,

    /// <summary>Only something inside it is stale.</summary>
    Inside = 16,

    /// <summary>Its overrides are constants of the same longhands as before, and have new values.</summary>
    Constants = 32,
}

/// <summary>Declarations that apply to an element, and the rank of their cascade layer.</summary>
internal readonly record struct MatchedBlock(
    DeclarationBlock Block,
    int Rank,
    RuleCondition? Condition = null
);

/// <summary>
/// What the cascade remembers of an element or a pseudo-element, so that it can restyle it cheaply.
/// </summary>
internal sealed class ElementState
{
    public ElementState(IElement element, ElementState? parent, PseudoElement pseudo = PseudoElement.None)
    {
        Parent = parent;
        Root = parent?.Root ?? this;
        Depth = (parent?.Depth ?? 0) + 1;
        IsSvg = element.IsSvg();
        Node = new StyledElement(element, pseudo)
        {
            Parent = parent?.Node,
            Style = parent?.Style.Inherit() ?? ComputedStyle.Initial,
        };
        Scale = parent?.Scale ?? TextScale.None;
        UnscaledFont = parent?.UnscaledFont ?? Node.Style.Font;
        Values = PropertyRegistry.InheritFrom(parent?.Values ?? PropertyRegistry.InitialValues);

        // The one inherited value that feeds a group which is not inherited.
        Values[InkProperties.PaintOrder] = null;
    }

    public StyledElement Node { get; }

    public FlowAxes Axes =>
        new(
            Values.Get<bool>(TextProperties.Direction),
            Values.Get<WritingMode>(TextProperties.WritingMode),
            Parent?.Style.Text.WritingMode ?? WritingMode.Horizontal
        );

    public IElement Element => Node.Element;

    public ComputedStyle Style => Node.Style;

    /// <inheritdoc cref="StyledElement.Zoom"/>
    public float Zoom => Node.Zoom;

    /// <summary>What <c>currentcolor</c> is, before it is clipped.</summary>
    public CssColor Color => (Values[InkProperties.Color] as ModernColor)?.Exact ?? Style.Ink.Color;

    public ElementState? Parent { get; }

    public ElementState Root { get; }

    public int Depth { get; }

    /// <summary>Of the text that is directly in the element.</summary>
    public int TextLength { get; set; }

    public bool IsSvg { get; }

    public Stale Stale { get; set; } = Stale.Matches;

    /// <summary>
    /// From the weakest to the strongest, as far as normal declarations go. The inline style comes after
    /// them.
    /// </summary>
    public MatchedBlock[] Matched { get; set; } = [];

    /// <summary>Those of <see cref="Matched"/> whose conditions held when its values were computed.</summary>
    public MatchedBlock[] Applied { get; set; } = [];

    /// <summary>It is a copy, to which the rules in <c>@starting-style</c> apply too.</summary>
    public bool IsStarting { get; init; }

    /// <summary>Null unless it is a container whose size can be asked for.</summary>
    public SizeContainer? Container { get; set; }

    /// <summary>Its values, or those of a pseudo-element of it, depend on the size of a container.</summary>
    public bool ReadsContainers { get; set; }

    /// <summary>The element that a pseudo-element belongs to, or else itself.</summary>
    public ElementState Owner => Node.Pseudo == PseudoElement.None ? this : Parent!;

    public InlineStyle? Inline { get; set; }

    /// <summary>The font's size and the text's lengths among them are before <see cref="Scale"/>.</summary>
    public PropertyValues Values { get; }

    /// <summary>What its own <c>data-fit</c> does.</summary>
    public TextScale OwnScale { get; set; } = TextScale.None;

    /// <summary>That together with what the elements round it do.</summary>
    public TextScale Scale { get; set; }

    public FontStyle UnscaledFont { get; set; }

    /// <summary>The longhands that it had declarations of when its values were computed.</summary>
    public Longhand[] Declared { get; set; } = [];

    /// <summary>Grows whenever one of its values or variables changes.</summary>
    public int Version { get; set; }

    public CustomProperties? Variables { get; set; }

    /// <summary>It takes from its parent a property that is not inherited by default.</summary>
    public bool InheritsExplicitly { get; set; }

    /// <summary>No important declaration or sample stands above its overrides.</summary>
    public bool OverridesWin { get; set; }

    public bool IsBlockified { get; set; }

    /// <summary>It is known whether its type of element is supported.</summary>
    public bool IsChecked { get; set; }

    /// <summary>The author's rules for its marker, should it be or become a list item.</summary>
    public MatchedBlock[] MarkerMatched { get; set; } = [];

    public ElementState? Marker { get; set; }

    /// <summary>
    /// There whenever a rule selects it, even if that gives it no content. So it is with <see cref="After"/>.
    /// </summary>
    public ElementState? Before { get; set; }

    public ElementState? After { get; set; }

    /// <summary>
    /// Layout gets it as an empty inline element, which stands round all that comes after it on the first
    /// line.
    /// </summary>
    public ElementState? FirstLine { get; set; }

    public ElementState? FirstLetter { get; set; }

    /// <summary>
    /// There only if a rule selects it. It is then the parent of all the children but the summary.
    /// </summary>
    public ElementState? DetailsContent { get; set; }

    public List<ElementState> Elements { get; set; } = [];

    /// <summary>
    /// The styled text and elements that stand for its child nodes, or null while those are not displayed.
    /// </summary>
    public List<StyledNode>? Content { get; set; }

    public void MarkStale(Stale stale)
    {
        Stale |= stale;

        // All above an ancestor that is marked already are marked too.
        var ancestor = Parent;
        while (ancestor is not null && (ancestor.Stale & Stale.Inside) == 0)
        {
            ancestor.Stale |= Stale.Inside;
            ancestor = ancestor.Parent;
        }
    }
}
