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

    /// <summary>For an element or a pseudo-element. What its ancestors do is not looked at.</summary>
    public static bool IsDisplayed(ElementState state) =>
        state.Node.Pseudo == PseudoElement.None ? state.Style.Box.Display != Display.None : IsShown(state);

    /// <summary>Tells whether any text has changed.</summary>
    public bool Fill(ElementState root)
    {
        Visit(root);
        return _hasChanged;
    }

    /// <summary>Tells whether the text is new.</summary>
    public static bool SetText(StyledElement node, string text)
    {
        var former = node.Children is [StyledText shown] ? shown.Text : "";
        if (former == text)
        {
            return false;
        }

        node.Children.Clear();
        if (text.Length > 0)
        {
            node.Children.Add(new StyledText(text) { Parent = node });
        }

        node.InvalidateLayout();
        return true;
    }

    private static bool HasContent(ElementState pseudo)
    {
        var kind = pseudo.Node.Pseudo;
        var owner = pseudo.Parent!.Style;
        if (kind == PseudoElement.DetailsContent)
        {
            return true;
        }

        if (kind == PseudoElement.FirstLetter)
        {
            return IsBlockContainer(owner.Box.Display);
        }

        if (kind == PseudoElement.FirstLine)
        {
            var hasLines = IsBlockContainer(owner.Box.Display) || owner.Box.Display == Display.TableCaption;
            return hasLines && pseudo.Style.Box.Display == Display.Inline;
        }

        return pseudo.Values[ContentProperties.Content] switch
        {
            ValueList<ContentItem> => true,
            "none" => false,

            // "content: normal" gives a marker its list's style, and the others nothing.
            _ => kind == PseudoElement.Marker && owner.List.Type != "none",
        };
    }

    private static bool IsBlockContainer(Display display) =>
        display
            is Display.Block
                or Display.InlineBlock
                or Display.FlowRoot
                or Display.ListItem
                or Display.TableCell;

    /// <summary>Pairs of an opening and a closing mark, the outermost first.</summary>
    private static ValueList<string> QuotesOf(ElementState state) =>
        state.Values[ContentProperties.Quotes] switch
        {
            ValueList<string> marks => marks,
            "none" => ["", ""],
            _ => QuotesOfLanguage(state.Style.Font.Language),
        };

    private static ValueList<string> QuotesOfLanguage(string? language) =>
        language?.Split('-')[0].ToLowerInvariant() switch
        {
            "de" or "cs" or "sk" => ["„", "“", "‚", "‘"],
            "fr" => ["«", "»"],
            "it" or "el" => ["«", "»", "“", "”"],
            "ru" or "uk" => ["«", "»", "„", "“"],
            "pl" => ["„", "”", "«", "»"],
            "ja" => ["「", "」", "『", "』"],
            _ => ["“", "”", "‘", "’"],
        };

    private void Visit(ElementState? state)
    {
        if (state is null || !IsDisplayed(state))
        {
            return;
        }

        _counters.Enter(state);
        if (state.Node.Pseudo != PseudoElement.None)
        {
            _hasChanged |= SetText(state.Node, TextOf(state));
        }

        var quoteDepth = _quoteDepth;
        Visit(state.Marker);
        Visit(state.Before);
        state.Elements.ForEach(Visit);
        if (state.DetailsContent is { } wrapper)
        {
            _counters.Leave(wrapper);
        }

        Visit(state.After);
        _counters.Leave(state);
        if (state.Style.Box.Contain.HasAny(Containment.Style))
        {
            _quoteDepth = quoteDepth;
        }
    }

    private string TextOf(ElementState pseudo)
    {
        if (pseudo.Values[ContentProperties.Content] is ValueList<ContentItem> items)
        {
            return string.Concat(items.Select(item => TextOf(item, pseudo)));
        }

        // Only a marker is shown without content of its own.
        var list = pseudo.Parent!.Style.List;
        return list.Text ?? CounterStyles.Marker(list.Type, _counters.ValuesOf(Counters.ListItem)[^1]);
    }

    private string TextOf(ContentItem item, ElementState pseudo) =>
        item switch
        {
            TextItem text => text.Text,
            AttributeItem attribute => pseudo.Element.GetAttribute(attribute.Name) ?? attribute.Fallback,
            CounterItem counter => Counter(counter),
            QuoteItem quote when quote.Opens || _quoteDepth > 0 => Quote(quote, QuotesOf(pseudo)),
            _ => "",
        };

    /// <summary>
    /// <c>counter()</c> gives the innermost of its name, and <c>counters()</c> gives them all.
    /// </summary>
    private string Counter(CounterItem counter)
    {
        var values = _counters.ValuesOf(counter.Name);
        if (counter.Separator is null)
        {
            return CounterStyles.Format(counter.Style, values[^1]);
        }

        return string.Join(
            counter.Separator,
            values.Select(value => CounterStyles.Format(counter.Style, value))
        );
    }

    private string Quote(QuoteItem quote, ValueList<string> marks)
    {
        // A closing mark belongs to the depth that it goes back to.
        var depth = quote.Opens ? _quoteDepth : _quoteDepth - 1;
        _quoteDepth += quote.Opens ? 1 : -1;
        if (!quote.IsShown)
        {
            return "";
        }

        // Quotes that nest deeper than there are pairs repeat the last pair.
        var opening = Math.Min(depth * 2, marks.Count - 2);
        return quote.Opens ? marks[opening] : marks[opening + 1];
    }
}
