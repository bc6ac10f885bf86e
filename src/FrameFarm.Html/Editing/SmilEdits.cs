using AngleSharp.Dom;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Smil;
using FrameFarm.Html.Svg.Syntax;

namespace FrameFarm.Html.Editing;

/// <summary>
/// Turns a document's SMIL animations into edits. A document that has none is looked through once, and costs
/// its frames nothing.
/// </summary>
internal sealed class SmilEdits(IDocument document, StyleEngine styles, Warnings warnings)
{
    private readonly SmilPlayer _player = new(document, warnings, styles.Budget);

    /// <summary>Null until the document has been looked through.</summary>
    private bool? _hasMetAny;

    /// <summary>
    /// For how many seconds an element has been on display. Until there is such a clock, nothing is played.
    /// </summary>
    public Func<IElement, double>? AgeOf { get; set; }

    public bool Plays => _hasMetAny == true && AgeOf is not null;

    /// <summary>When the animations have come to rest, in seconds: infinity if one never does.</summary>
    public double FindEnd() => HasAny() ? _player.FindEnd() : 0;

    public void LookThrough() => _hasMetAny ??= Holds(document.FirstElementChild!);

    public void NoteNewDocument() => _hasMetAny = null;

    /// <summary>To be told of each node that comes into the document.</summary>
    public void NoteNew(INode node) => _hasMetAny = _hasMetAny == false ? Holds(node) : _hasMetAny;

    /// <summary>To be told of the markup that an edit writes.</summary>
    public void NoteMarkup(string html) =>
        _hasMetAny |=
            html.Contains("<animate", StringComparison.OrdinalIgnoreCase)
            || html.Contains("<set", StringComparison.OrdinalIgnoreCase);

    public bool HasAny()
    {
        LookThrough();
        if (_hasMetAny == false)
        {
            return false;
        }

        _player.Update();
        return !_player.IsEmpty;
    }

    /// <param name="undo">Takes the last edits off, and is called before any style is read.</param>
    public List<Edit> Now(Action undo)
    {
        return Plays && HasAny() ? _player.At(AgeOf!, Computed).ConvertAll(EditOf) : [];

        string Computed(IElement element, string property)
        {
            undo();
            return styles.ComputedValue(element, property);
        }
    }

    /// <inheritdoc cref="SmilPlayer.StatesThatBringFiles"/>
    public IEnumerable<List<Edit>> StatesThatBringFiles() =>
        Plays ? _player.StatesThatBringFiles().Select(values => values.ConvertAll(EditOf)) : [];

    private static bool Holds(INode node) =>
        node is IElement element
        && (
            SmilMarkup.IsAnimation(element)
            || element.ChildNodes.Any(Holds)
            || element.ShadowRoot?.ChildNodes.Any(Holds) == true
        );

    private static Edit EditOf(AnimatedValue animated)
    {
        var (target, name, value) = animated;

        // An outer svg is a box, which only CSS sizes and moves.
        var isBox = !PresentationHints.IsInnerSvg(target);
        if (isBox && name == "transform" && TransformList.Read(value) is { } matrix)
        {
            double[] cells =
            [
                matrix.ScaleX,
                matrix.SkewY,
                matrix.SkewX,
                matrix.ScaleY,
                matrix.TransX,
                matrix.TransY,
            ];
            return new Edit(
                target,
                EditKind.Style,
                name,
                $"matrix({string.Join(", ", cells.Select(ValueForm.Format))})"
            );
        }

        if ((isBox && name is "width" or "height") || ValueForm.IsProperty(name))
        {
            return new Edit(target, EditKind.Style, name, value);
        }

        // Selectors must see an animated class.
        return new Edit(
            target,
            EditKind.Attribute,
            name == "class" ? name : AnimatedAttributes.Prefix + name,
            value
        );
    }
}
