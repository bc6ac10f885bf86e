using System.Runtime.InteropServices;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Computes an element's values from its declarations and its parent's values, and notes which of them
/// changed.
/// </summary>
/// <remarks>
/// The steps are those of https://www.w3.org/TR/css-cascade-5/#value-stages: the cascaded value, defaulting,
/// and the computed value. Animations and transitions are mixed in last.
/// </remarks>
internal sealed partial class StyleComputer(
    Surroundings surroundings,
    VariableResolver variables,
    Budget budget
)
{
    private readonly Winners _winners = new();
    private readonly ValueContext _context = new(surroundings, budget);

    /// <summary>Which longhands of the current element have been computed, by index.</summary>
    private readonly bool[] _isDone = new bool[PropertyRegistry.Longhands.Length];

    private Func<Longhand, Declaration, object?>? _valueOf;
    private ElementState _state = null!;
    private PropertyValues _parent = PropertyRegistry.InitialValues;

    // Siblings are often alike, and what they share is kept only once.
    private ComputedStyle _lastStyle = ComputedStyle.Initial;
    private Longhand[] _lastDeclared = [];

    /// <summary>The parts of the style that the last element's changed values feed.</summary>
    public StyleParts Changed { get; private set; }

    /// <summary>What the last element asked for and will not get.</summary>
    public List<CssProblem> Problems { get; } = [];

    public Declaration? WinnerOf(Longhand longhand) => _winners[longhand];

    public ConditionalRules Conditions { get; } = new(surroundings, variables, budget);

    private EffectStack Effects => field ??= new EffectStack(variables, _winners, budget);

    public void Compute(ElementState state)
    {
        Begin(state);
        var formerVariables = state.Variables;
        LookAtParent();
        Cascade();
        ComputeBases();
        if (variables.Context.IsContextual)
        {
            // A registered property's em is of the element's own font, which is only now known.
            Cascade();
            LookAtParent();
            ComputeBases();
            state.Variables =
                formerVariables?.HasSameValues(state.Variables!) == true ? formerVariables : state.Variables;
        }

        var font = ScaleText();
        Update(TextProperties.Align);

        // A longhand that is not inherited, and was declared neither last time nor now, keeps its initial
        // value.
        var declared = CollectionsMarshal.AsSpan(_winners.Declared);
        UpdateAll(PropertyRegistry.Longhands.AsSpan(..PropertyRegistry.InheritedCount));

        // An element's own box does not shrink with its text, or the text would never come to fit it.
        MeasureAt(state.Parent?.Scale ?? TextScale.None);
        UpdateAll(state.Declared);
        UpdateAll(declared);
        RememberDeclared(declared);

        Assemble(font);
        state.OverridesWin = !_winners.HasImportant && !Effects.IsAnimated && state.Zoom == 1;
    }

    /// <summary>
    /// Does what <see cref="Compute"/> would for <see cref="Stale.Constants"/>, where the overrides win.
    /// </summary>
    public void StoreConstants(ElementState state)
    {
        _state = state;
        Changed = StyleParts.None;
        var axes = state.Axes;
        foreach (ref readonly var each in state.Inline!.Overrides)
        {
            var (longhand, value) = each.Constant!;
            Store(longhand.Physical(axes), value);
        }

        Assemble(state.Style.Font);
    }

    private void Begin(ElementState state)
    {
        _state = state;
        _parent = state.Parent?.Values ?? PropertyRegistry.InitialValues;
        Changed = StyleParts.None;
        state.InheritsExplicitly = false;
        state.OverridesWin = false;
        state.ReadsContainers = false;
        variables.Context.IsContextual = false;
        Problems.Clear();
        Array.Clear(_isDone);
        Conditions.Choose(state);
        surroundings.ContainerSize ??= ContainerSize;
    }

    private float? ContainerSize(PhysicalAxis axis)
    {
        _state.Owner.ReadsContainers = true;
        return SizeContainer.SizeAround(_state, axis);
    }

    private void RememberDeclared(ReadOnlySpan<Longhand> declared)
    {
        if (!declared.SequenceEqual(_state.Declared))
        {
            _state.Declared = declared.SequenceEqual(_lastDeclared) ? _lastDeclared : [.. declared];
        }

        _lastDeclared = _state.Declared;
    }

    private void Assemble(FontStyle font)
    {
        Changed |= StyleAssembler.Reassemble(_state, Changed, font, _lastStyle);
        _lastStyle = _state.Style;
        if (_state.Scale == TextScale.None)
        {
            // The style's font may be one that is shared, and then no copy need be kept.
            _state.UnscaledFont = _state.Style.Font;
        }
    }

    /// <summary>
    /// A logical property shares its value with a physical one, and the element's own writing mode says
    /// which. That mode comes out of the cascade too, so the cascade runs again if it is not the parent's.
    /// </summary>
    /// <remarks>See https://www.w3.org/TR/css-logical-1/#box.</remarks>
    private void Cascade()
    {
        var text = (_state.Parent?.Style ?? ComputedStyle.Initial).Text;
        var inherited = new FlowAxes(text.IsRightToLeft, text.WritingMode, text.WritingMode);
        _winners.Find(_state, inherited);
        variables.Compute(_state, _winners.Custom);
        Store(TextProperties.Direction, Cascaded(TextProperties.Direction));
        Store(TextProperties.WritingMode, Cascaded(TextProperties.WritingMode));
        surroundings.IsVertical = _state.Axes.Mode != WritingMode.Horizontal;
        if (_state.Axes != inherited)
        {
            _winners.Find(_state, _state.Axes);
        }

        Effects.Begin(_state);
    }

    /// <summary>What the bases themselves are relative to, as in <c>font-size: 2em</c>.</summary>
    private void LookAtParent()
    {
        var parent = _state.Parent;
        surroundings.IsSvg = _state.IsSvg;
        surroundings.IsVertical = parent is { Style.Text.WritingMode: not WritingMode.Horizontal };
        surroundings.Font = parent?.UnscaledFont ?? ComputedStyle.Initial.Font;
        surroundings.LineHeight = _parent.Get<LineHeight>(TextProperties.LineHeight);
        surroundings.Zoom = parent?.Zoom ?? 1;
        surroundings.Color = parent?.Color ?? SKColors.Black;

        // In the root's font properties a rem is of the initial font, and in its others of its own font.
        // https://www.w3.org/TR/css-values-4/#font-relative-lengths
        var root = parent?.Root;
        surroundings.Root = root?.Style ?? ComputedStyle.Initial;
        surroundings.RootZoom = root?.Zoom ?? 1;
        if (root is not null && root.Scale != TextScale.None)
        {
            surroundings.Root = root.Style with { Font = root.UnscaledFont };
        }
    }

    /// <summary>
    /// Computes what other values are relative to: the zoom, the font, the colour and the line height.
    /// </summary>
    private void ComputeBases()
    {
        surroundings.IsVertical =
            _state.Values.Get<WritingMode>(TextProperties.WritingMode) != WritingMode.Horizontal;
        ComputeZoom();
        ComputeFont();

        // The colour scheme comes first, since light-dark() and the system colours depend on it.
        var values = _state.Values;
        Update(InkProperties.Scheme);
        surroundings.IsDark = InkProperties.IsDark(values);

        Update(InkProperties.Color);
        Update(TextProperties.LineHeight);
        surroundings.Color = InkProperties.ExactColorOf(values);
        surroundings.LineHeight = values.Get<LineHeight>(TextProperties.LineHeight);

        Update(InkProperties.Accent);
        surroundings.Accent = values.Find<SKColor>(InkProperties.Accent);
    }

    /// <summary>
    /// Gives the font as <c>data-fit</c> has it, which the remaining values are relative to.
    /// </summary>
    private FontStyle ScaleText()
    {
        // The text of a drawing has the drawing's own units.
        var outer = _state.Parent?.Scale ?? TextScale.None;
        var scale = _state.IsSvg ? TextScale.None : _state.OwnScale.Within(outer);
        if (scale != _state.Scale)
        {
            _state.Scale = scale;
            Changed |= StyleParts.Font | StyleParts.Text;
        }

        // These are scaled when the style is put together, so an em in them is of the unscaled font.
        UpdateAll([TextProperties.LetterSpacing, TextProperties.WordSpacing]);
        MeasureAt(scale);
        return surroundings.Font;
    }

    private void MeasureAt(TextScale scale)
    {
        surroundings.Font = scale.Apply(_state.UnscaledFont);
        surroundings.LineHeight = scale.Apply(_state.Values.Get<LineHeight>(TextProperties.LineHeight));
    }

    private void ComputeZoom()
    {
        Update(ZoomProperties.Zoom);
        _state.Node.Zoom = Zooming.EffectiveZoomOf(_state);
        _context.Zoom = _state.Zoom;
        if (_state.Zoom != 1)
        {
            _winners.Declared.AddRange(Zooming.SizedAtFirst);
        }
    }

    private void ComputeFont()
    {
        surroundings.ParentFontSize = Inherited(FontProperties.Size) as FontSize ?? FontSize.Medium;
        UpdateAll(CollectionsMarshal.AsSpan(FontProperties.Group.Longhands));

        var hasNewFont = (Changed & StyleParts.Font) != 0;
        _state.UnscaledFont = hasNewFont ? FontProperties.Assemble(_state.Values) : _state.UnscaledFont;
        surroundings.Font = _state.UnscaledFont;
        surroundings.Zoom = _state.Zoom;
        if (_state.Parent is null)
        {
            surroundings.RootZoom = _state.Zoom;
            surroundings.Root = ComputedStyle.Initial with { Font = surroundings.Font };
        }
    }

    /// <summary>
    /// A header cell is centred unless an alignment is handed down to it, and a table shakes off
    /// <c>center</c>'s.
    /// </summary>
    private object? InheritedAlignment() =>
        (_state.Element.LocalName, _parent[TextProperties.Align]) switch
        {
            ("th", null or TextAlign.Start) => TextAlign.Center,
            ("table", TextAlign and >= TextAlign.LegacyLeft) => null,
            (_, var alignment) => alignment,
        };

    private void UpdateAll(ReadOnlySpan<Longhand> longhands)
    {
        foreach (var longhand in longhands)
        {
            if (!_isDone[longhand.Index])
            {
                Update(longhand);
            }
        }
    }

    private void Update(Longhand longhand)
    {
        var value = Cascaded(longhand);
        if (Effects.IsAnimated)
        {
            // The delegate is kept, since this runs for each longhand in each frame.
            _valueOf ??= ValueOf;
            value = Effects.Apply(longhand, value, surroundings.Color, _valueOf);
        }

        Store(longhand, value);
    }

    private void Store(Longhand longhand, object? value)
    {
        _isDone[longhand.Index] = true;
        if (!Equals(_state.Values[longhand], value))
        {
            _state.Values[longhand] = value;
            Changed |= longhand.Group.Parts;
        }
    }
}
