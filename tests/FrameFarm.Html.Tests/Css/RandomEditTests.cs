using AngleSharp.Dom;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Style;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Css;

public sealed class RandomEditTests
{
    private const string Body = """
        <div dir=auto><p>a</p><p class=a>b<b>c</b></p></div>
        <ol class=b><li><i>d</i></li><li style="left: 1px !important; color: teal"></li><li><q>e</q></li></ol>
        <svg><g><rect/></g></svg>
        """;

    private static readonly string[] Rules =
    [
        ".a { color: red; font-size: 2em }",
        ".b * { width: 3em; height: 1rem }",
        ".a + * { display: flex }",
        ".b ~ * > * { margin: inherit }",
        ":has(> .a) { padding-inline-start: 1px }",
        ":empty { order: 1 }",
        ":nth-child(2 of .b) { display: none }",
        "[title] { --v: 2px }",
        "* { top: var(--v, 1px) }",
        ".a::before { content: counter(n) attr(title); counter-increment: n }",
        ".b::marker { color: blue }",
        "p::after { content: var(--c, none) }",
        ":last-child { background: linear-gradient(currentcolor, red) }",
        "b, i { float: inline-end }",
        "[style] + * { opacity: 0.5 }",
        ".b { zoom: 2; border-style: solid; letter-spacing: 1px }",
        "@scope (.a) to (.b) { * { right: 2px } }",
        "@property --v { syntax: '<length>'; inherits: true; initial-value: 0 }",
        "@container style(--v: 2px) { * { bottom: 1em } }",
        "p::first-letter { font-size: 2em }",
    ];

    // csharpier-ignore
    private static readonly (string, string)[] Declarations =
    [
        ("left", "4em"), ("left", ""), ("margin", "1px 2px"), ("font-size", "150%"),
        ("font-family", "monospace"), ("color", "green"), ("display", "none"), ("display", "contents"),
        ("display", "list-item"), ("display", "grid"), ("direction", "rtl"), ("--v", "5em"), ("--c", "'x'"),
        ("counter-reset", "n 5"), ("list-style", "inside upper-roman"), ("transform", "scale(2)"),
        ("fill", "red"), ("paint-order", "stroke"), ("position", "absolute"), ("color-scheme", "dark"),
        (
            "quotes", "'<' '>'"), ("all", "inherit"), ("top", "?"), ("zoom", "1.5"), ("color", "lab(50 90 0)"),
    ];

    private static readonly string[] Rivals =
    [
        "p { opacity: 0.3 !important }",
        "b, i, li::before { left: inherit; opacity: inherit }",
        "ol { writing-mode: vertical-rl }",
        "p { direction: rtl }",
    ];

    private static readonly (string Property, string[] Values)[] Tracks =
    [
        ("left", ["1px", "2px", "30%", "auto", "1em", "inherit", ""]),
        ("top", ["1px", "-2.5px", "var(--v)", "3"]),
        ("inset-inline-start", ["3px", "4px"]),
        ("inset", ["5px", "6px"]),
        ("opacity", ["0", "0.5", "2"]),
        ("transform", ["none", "scale(2)", "translateX(1em)"]),
        ("background-color", ["red", "blue", "currentcolor"]),
        ("border-left-width", ["1px", "7px"]),
        ("will-change", ["auto", "transform"]),
        ("color", ["red", "blue"]),
    ];

    private static readonly string[] Markup =
    [
        "",
        "אב",
        "<b class=a>x</b><li>y</li>",
        "<style>li { order: 2 }</style>",
    ];
    private static readonly (string Name, string Value)[] Attributes =
    [
        ("class", "a"),
        ("class", "b"),
        ("class", "a b"),
        ("class", ""),
        ("title", "t"),
        ("style", "line-height: 2"),
        ("lang", "de"),
        ("start", "4"),
    ];

    public static TheoryData<int> Seeds() => [.. Enumerable.Range(0, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Restyling_after_edits_gives_what_styling_afresh_gives(int seed)
    {
        var random = new Random(seed);
        var html = $"<style>{string.Concat(Rules.Where(_ => random.Next(2) == 0))}</style>{Body}";
        using var edited = new StyledDocument(html);
        var history = new List<Action<StyledDocument>>();
        for (var step = 0; step < 20; step++)
        {
            var before = Flatten(edited.Styles.Root).ToList();
            var version = edited.Styles.Root.LayoutVersion;
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                history.Add(RandomEdit(random));
                history[^1](edited);
            }

            var change = edited.Styles.Update();

            using var fresh = new StyledDocument(html, isStyled: false);
            history.ForEach(edit => edit(fresh));
            fresh.Styles.Update();
            var after = Flatten(edited.Styles.Root).ToList();
            Assert.True(
                Flatten(fresh.Styles.Root).SequenceEqual(after),
                $"The trees differ after step {step}."
            );
            Assert.True(change != StyleChange.None || before.SequenceEqual(after));
            Assert.Equal(change == StyleChange.Layout, version != edited.Styles.Root.LayoutVersion);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void New_values_for_the_same_overrides_give_what_styling_afresh_gives(int seed)
    {
        var random = new Random(seed);
        var html =
            $"<style>{string.Concat(Rules.Concat(Rivals).Where(_ => random.Next(3) == 0))}</style>{Body}";
        using var edited = new StyledDocument(html);
        var animated = Array.ConvertAll(ElementsOf(edited), _ =>
            (random.GetItems(Tracks, random.Next(4)), random.Next(5) == 0)
        );
        for (var step = 0; step < 12; step++)
        {
            using var fresh = new StyledDocument(html, isStyled: false);
            foreach (
                var (old, twin, (tracks, isAnimated)) in ElementsOf(edited).Zip(ElementsOf(fresh), animated)
            )
            {
                var declarations = Array.ConvertAll(tracks, track =>
                    (track.Property, random.GetItems(track.Values, 1)[0])
                );
                EffectSample[] samples = isAnimated ? [TestSamples.Between("left", null, "50px", 0.5)] : [];
                edited.Styles.SetOverrides(old, declarations);
                fresh.Styles.SetOverrides(twin, declarations);
                fresh.Styles.SetSamples(twin, samples);
                if (step == 0)
                {
                    edited.Styles.SetSamples(old, samples);
                }
            }

            edited.Styles.Update();
            fresh.Styles.Update();

            Assert.True(
                Flatten(fresh.Styles.Root).SequenceEqual(Flatten(edited.Styles.Root)),
                $"The trees differ after step {step}."
            );
        }

        static IElement[] ElementsOf(StyledDocument page) =>
            [.. page.Document.QuerySelectorAll("body, body *")];
    }

    private static Action<StyledDocument> RandomEdit(Random random)
    {
        var kind = random.Next(8);
        var index = random.Next();
        var declarations = random.GetItems(Declarations, random.Next(4));
        var markup = random.GetItems(Markup, 1)[0];
        var attribute = random.GetItems(Attributes, 1)[0];
        return page =>
        {
            var elements = page.Document.QuerySelectorAll("html, body, body *:not(style)");
            var element = elements[index % elements.Length];
            if (kind < 2)
            {
                element.SetAttribute(attribute.Name, attribute.Value);
                page.Styles.AttributeChanged(element, attribute.Name);
            }
            else if (kind == 2 && element.ChildElementCount < 3 && element.ParentElement is not null)
            {
                element.InnerHtml = markup;
                page.Styles.ChildrenChanged(element);
            }
            else if (
                kind == 3
                && element.ParentElement?.ParentElement is { ParentElement: not null } grandparent
            )
            {
                grandparent.Prepend(element);
                page.Styles.DocumentChanged();
            }
            else
            {
                page.Styles.SetOverrides(element, declarations);
            }
        };
    }

    private static IEnumerable<object> Flatten(StyledNode node) =>
        node is not StyledElement element
            ? [((StyledText)node).Text]
            :
            [
                (
                    element.Element.LocalName,
                    element.Pseudo,
                    element.Children.Count,
                    string.Join(';', element.Style.Svg)
                ),
                element.Style with
                {
                    Svg = ComputedStyle.Initial.Svg,
                },
                .. element.Children.SelectMany(Flatten),
            ];
}
