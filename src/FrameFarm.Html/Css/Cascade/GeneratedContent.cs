using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// One walk through the tree that gives each pseudo-element its text, since counters and quotes depend on all
/// before.
/// </summary>
internal sealed class GeneratedContent
{
    private readonly Counters _counters = new();
    private int _quoteDepth;
    private bool _hasChanged;

    public static bool IsShown(ElementState pseudo) =>
        pseudo.Style.Box.Display != Display.None && HasContent(pseudo);

    /// <summary>Tells whether any text has changed.</summary>
    public bool Fill(ElementState root)
    {
        Visit(root);
        return _hasChanged;
    }

    /// <summary>Tells whether the text is new.</summary>
    public static bool SetText(StyledElement node, string text)
    {
        if ((node.Children is [StyledText shown] ? shown.Text : "") == text)
        {
            return false;
        }

        node.Children.Clear();
        node.Children.AddRange(
            text.Length > 0 ? [new StyledText(text) { Parent = node }] : Array.Empty<StyledNode>()
        );
        node.InvalidateLayout();
        return true;
    }

    private static bool HasContent(ElementState pseudo) =>
        pseudo.Values[ContentProperties.Content] switch
        {
            _ when pseudo.Node.Pseudo == PseudoElement.FirstLetter => pseudo.Parent!.Style.Box.Display
                is Display.Block
                    or Display.InlineBlock
                    or Display.FlowRoot
                    or Display.ListItem
                    or Display.TableCell,
            _ when pseudo.Node.Pseudo == PseudoElement.FirstLine => pseudo.Style.Box.Display == Display.Inline
                && pseudo.Parent!.Style.Box.Display
                    is Display.Block
                        or Display.InlineBlock
                        or Display.FlowRoot
                        or Display.ListItem
                        or Display.TableCell
                        or Display.TableCaption,
            ValueList<ContentItem> => true,
            "none" => false,
            _ => pseudo.Node.Pseudo == PseudoElement.Marker && pseudo.Parent!.Style.List.Type != "none",
        };

    private static ValueList<string> QuotesOf(ElementState state) =>
        state.Values[ContentProperties.Quotes] switch
        {
            ValueList<string> marks => marks,
            "none" => ["", ""],
            _ => state.Style.Font.Language?.Split('-')[0].ToLowerInvariant() switch
            {
                "de" or "cs" or "sk" => ["„", "“", "‚", "‘"],
                "fr" => ["«", "»"],
                "it" or "el" => ["«", "»", "“", "”"],
                "ru" or "uk" => ["«", "»", "„", "“"],
                "pl" => ["„", "”", "«", "»"],
                "ja" => ["「", "」", "『", "』"],
                _ => ["“", "”", "‘", "’"],
            },
        };

    private void Visit(ElementState? state)
    {
        var isPseudo = state?.Node.Pseudo != PseudoElement.None;
        if (state is null || state.Style.Box.Display == Display.None || (isPseudo && !IsShown(state)))
        {
            return;
        }

        _counters.Enter(state);
        if (isPseudo)
        {
            _hasChanged |= SetText(state.Node, TextOf(state));
        }

        Visit(state.Marker);
        Visit(state.Before);
        state.Elements.ForEach(Visit);
        Visit(state.After);
        _counters.Leave(state);
    }

    private string TextOf(ElementState pseudo) =>
        pseudo.Values[ContentProperties.Content] is ValueList<ContentItem> items
            ? string.Concat(items.Select(item => TextOf(item, pseudo)))
            : pseudo.Parent!.Style.List.Text
                ?? CounterStyles.Marker(
                    pseudo.Parent.Style.List.Type,
                    _counters.ValuesOf(Counters.ListItem)[^1]
                );

    private string TextOf(ContentItem item, ElementState pseudo) =>
        item switch
        {
            TextItem text => text.Text,
            AttributeItem attribute => pseudo.Element.GetAttribute(attribute.Name) ?? attribute.Fallback,
            CounterItem { Separator: null } counter => CounterStyles.Format(
                counter.Style,
                _counters.ValuesOf(counter.Name)[^1]
            ),
            CounterItem counter => string.Join(
                counter.Separator,
                _counters.ValuesOf(counter.Name).Select(n => CounterStyles.Format(counter.Style, n))
            ),
            QuoteItem quote when quote.Opens || _quoteDepth > 0 => Quote(quote, QuotesOf(pseudo)),
            _ => "",
        };

    private string Quote(QuoteItem quote, ValueList<string> marks)
    {
        var depth = quote.Opens ? _quoteDepth++ : --_quoteDepth;
        return quote.IsShown ? marks[Math.Min(depth * 2, marks.Count - 2) + (quote.Opens ? 0 : 1)] : "";
    }
}
