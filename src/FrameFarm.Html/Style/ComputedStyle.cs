using System.Collections.Immutable;

namespace FrameFarm.Html.Style;

/// <summary>
/// Everything that layout and paint know of an element's CSS: typed, inherited, and with units resolved.
/// Logical properties are already physical. Properties come in immutable groups, which elements share and
/// which tell cheaply what a change touches.
/// </summary>
internal sealed record ComputedStyle
{
    public static ComputedStyle Initial { get; } = new();

    // Inherited, and read by layout.
    public FontStyle Font { get; init; } = new();

    public TextStyle Text { get; init; } = new();

    public ListStyle List { get; init; } = new();

    public TableStyle Table { get; init; } = new();

    // Inherited, and read by paint alone.
    public InkStyle Ink { get; init; } = new();

    /// <summary>
    /// The SVG presentation properties that are set, such as <c>fill</c> and <c>r</c>, as SVG attribute
    /// values.
    /// </summary>
    public ImmutableSortedDictionary<string, string> Svg { get; init; } =
        ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    // Not inherited, and read by layout.
    public BoxStyle Box { get; init; } = new();

    public InsetStyle Inset { get; init; } = new();

    public AlignStyle Align { get; init; } = new();

    public FlexStyle Flex { get; init; } = new();

    public GridStyle Grid { get; init; } = new();

    // Not inherited, and read by paint alone, but for BorderStyle.Widths and ContainsAllPositioned.
    public BorderStyle Border { get; init; } = new();

    public BackgroundStyle Background { get; init; } = new();

    public DecorationStyle Decoration { get; init; } = new();

    public EffectStyle Effects { get; init; } = new();

    public TransformStyle Transform { get; init; } = new();

    /// <summary>
    /// The box is the containing block of fixed as well as absolute descendants, whatever its
    /// <c>position</c>.
    /// </summary>
    public bool ContainsAllPositioned =>
        Transform.HasTransform
        || Transform.Perspective is not null
        || Transform.Preserves3D
        || Transform.WillChange
        || !Effects.Filter.IsEmpty
        || Effects.FiltersBackdrop
        || Box.Contain.HasAny(Containment.Layout | Containment.Paint);

    /// <summary>The style of a child that sets nothing.</summary>
    public ComputedStyle Inherit() =>
        Initial with
        {
            Font = Font,
            Text = Text,
            List = List,
            Table = Table,
            Ink = Ink,
        };
}
