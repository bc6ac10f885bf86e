using System.Runtime.InteropServices;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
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
internal sealed class StyleComputer(
    Surroundings surroundings,
    DocumentSheets sheets,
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
    private PropertyValues _parent = PropertyValues.Initial;

    // Siblings are often alike, and what they share is kept only once.
    private ComputedStyle _lastStyle = ComputedStyle.Initial;
    private Longhand[] _lastDeclared = [];

    /// <summary>The parts of the style that the last element's changed values feed.</summary>
    public StyleParts Changed { get; private set; }

    /// <summary>What the last element asked for and will not get.</summary>
    public List<CssProblem> Problems { get; } = [];

    public Declaration? WinnerOf(Longhand longhand) => _winners[longhand];

    private EffectStack Effects => field ??= new EffectStack(sheets, variables, _winners, budget);

    public void Compute(ElementState state)
    {
        var inherited = state.Parent?.Style ?? ComputedStyle.Initial;
        _state = state;
        _parent = state.Parent?.Values ?? PropertyValues.Initial;
        Changed = StyleParts.None;
        state.InheritsExplicitly = state.OverridesWin = false;
        Problems.Clear();
        Array.Clear(_isDone);
        Cascade(
            new FlowAxes(inherited.Text.IsRightToLeft, inherited.Text.WritingMode, inherited.Text.WritingMode)
        );
        var font = ComputeBases(inherited);
        Update(TextProperties.Align);

        // Any other longhand had its initial value, and still has.
        UpdateAll(PropertyRegistry.Longhands.AsSpan(..PropertyRegistry.InheritedCount));
        var declared = CollectionsMarshal.AsSpan(_winners.Declared);
        UpdateAll(state.Declared);
        UpdateAll(declared);
        state.Declared = _lastDeclared =
            declared.SequenceEqual(state.Declared) ? state.Declared
            : declared.SequenceEqual(_lastDeclared) ? _lastDeclared
            : [.. declared];
        Assemble(font);
        state.OverridesWin = !_winners.HasImportant && !Effects.IsAnimated;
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

    private void Assemble(FontStyle font)
    {
        Changed |= StyleAssembler.Reassemble(_state, Changed, font, _lastStyle);
        _lastStyle = _state.Style;
    }

    private void Cascade(FlowAxes inherited)
    {
        _winners.Find(_state, inherited);
        variables.Compute(_state, _winners.Custom);
        Store(TextProperties.Direction, Cascaded(TextProperties.Direction));
        Store(TextProperties.WritingMode, Cascaded(TextProperties.WritingMode));
        if (_state.Axes != inherited)
        {
            _winners.Find(_state, _state.Axes);
        }

        Effects.Begin(_state);
    }

    /// <summary>Computes what other values are relative to, each of them relative to the parent's.</summary>
    private FontStyle ComputeBases(ComputedStyle inherited)
    {
        var root = _state;
        while (root.Parent is not null)
        {
            root = root.Parent;
        }

        var values = _state.Values;
        surroundings.Root = root == _state ? ComputedStyle.Initial : root.Style;
        surroundings.IsSvg = _state.IsSvg;
        surroundings.Font = inherited.Font;
        surroundings.LineHeight = inherited.Text.LineHeight;
        surroundings.Color = inherited.Ink.Color;
        surroundings.ParentFontSize = _parent.Get(FontProperties.Size, FontSize.Medium);
        UpdateAll(CollectionsMarshal.AsSpan(FontProperties.Group.Longhands));
        surroundings.Font =
            (Changed & StyleParts.Font) == 0 ? _state.Style.Font : FontProperties.Assemble(values);
        surroundings.Root =
            root == _state ? ComputedStyle.Initial with { Font = surroundings.Font } : root.Style;
        Update(InkProperties.Scheme);
        surroundings.IsDark = InkProperties.IsDark(values);
        Update(InkProperties.Color);
        Update(TextProperties.LineHeight);
        surroundings.Color = InkProperties.ColorOf(values);
        surroundings.LineHeight = values.Get<LineHeight>(TextProperties.LineHeight);
        Update(InkProperties.Accent);
        surroundings.Accent = values.Find<SKColor>(InkProperties.Accent);
        return surroundings.Font;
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

    private void Update(Longhand longhand) =>
        Store(
            longhand,
            Effects.IsAnimated
                ? Effects.Apply(longhand, Cascaded(longhand), surroundings.Color, _valueOf ??= ValueOf)
                : Cascaded(longhand)
        );

    private object? Cascaded(Longhand longhand) =>
        _winners[longhand] is { } winner ? ValueOf(longhand, winner)
        : longhand == TextProperties.Align ? InheritedAlignment()
        : Unset(longhand);

    private object? Unset(Longhand longhand) =>
        longhand.Index < PropertyRegistry.InheritedCount ? _parent[longhand] : null;

    private void Store(Longhand longhand, object? value)
    {
        _isDone[longhand.Index] = true;
        if (!Equals(_state.Values[longhand], value))
        {
            _state.Values[longhand] = value;
            Changed |= longhand.Group.Parts;
        }
    }

    private object? ValueOf(Longhand longhand, Declaration written)
    {
        if ((written.HasVariables ? Substituted(written) : written) is not { } declaration)
        {
            return ValueOf(WideKeyword.Unset, longhand);
        }

        if (declaration.Keyword != WideKeyword.None)
        {
            return ValueOf(declaration.Keyword, longhand);
        }

        _context.Place = declaration.Place;
        _context.Unsupported = declaration.Unsupported;
        var value = declaration.Value
            ?? new ValueReader(declaration.Tokens, _context).Whole(longhand.Kind.Read);
        if (_context.Unsupported is { } what)
        {
            Problems.Add(new(declaration.Place, $"In {declaration.Written.Name}, {what} is not supported."));
        }

        return value ?? Unset(longhand);
    }

    private object? ValueOf(WideKeyword keyword, Longhand longhand)
    {
        if (longhand.Group == SvgProperties.Group)
        {
            // It must still beat the attribute of the same name, and the SVG painter does the inheriting.
            return keyword == WideKeyword.Initial ? longhand.Initial : "inherit";
        }

        _state.InheritsExplicitly |= keyword == WideKeyword.Inherit;
        return keyword switch
        {
            WideKeyword.Initial => null,
            WideKeyword.Inherit => _parent[longhand],
            _ => Unset(longhand),
        };
    }

    /// <summary>
    /// Leaving a variable out is a common way to switch a declaration off, so only a bad value is warned of.
    /// </summary>
    private Declaration? Substituted(Declaration written)
    {
        if (variables.Substitute(_state, written.Tokens) is not { IsEmpty: false } tokens)
        {
            return null;
        }

        var declaration = DeclarationParser.Substituted(written, tokens, budget);
        if (declaration is null)
        {
            Problems.Add(
                new(
                    written.Place,
                    $"With its variables filled in, the value of {written.Written.Name} is not a supported one."
                )
            );
        }

        return declaration;
    }
}
