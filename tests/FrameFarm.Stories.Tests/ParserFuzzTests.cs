using FrameFarm.Animation;
using FrameFarm.Compiling.Selectors;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Motion;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Tests;

/// <summary>
/// Gives each small parser thousands of damaged inputs, where a whole damaged story would reach it with a
/// few.
/// </summary>
public sealed class ParserFuzzTests
{
    private const string Body =
        "<ul id=l><li class='a b' lang=en>x<li title='t u'><b>y</b></ul><input checked>";

    private static readonly string[] Selectors =
    [
        "ul > li.a:nth-child(2n + 1 of .b) ~ li[title~='t' i]::before",
        "#l :is(li, b):not(:first-child, [lang|=en]):has(> b + i), *|b:where(:empty)",
        "li:eq(1), li:gt(0):lt(-1):contains('x'), :visible:not(:last), input:checked:odd",
        "li\\:a, #\\31 0, [title^=\"a\\\"b\"], :lang(en), :nth-last-of-type(even)",
    ];

    private readonly Budget _budget = new(LimitSet.Defaults);

    [Fact]
    public void Style_sheets_are_applied_or_warned_of() =>
        Fuzzer.Run(
            [
                "@layer a, b; @layer a { li { color: color-mix(in oklch, red 20%, #00f8); & b { top: 1em } } }",
                "@media (200px <= width < 900px) and (not (hover)) { li { width: calc(min(1px, 2%) * 3) } }",
                "@supports (display: grid) or selector(a > b) { ul { grid: auto-flow 1fr / repeat(2, [a] 1fr) } }",
                "body { container: a / size } @container a (1em < width < 90cqh) or style(--n > 2) { p { top: 1cqi } }",
                "@scope (body) to (:scope > b) { zoom: 2; & p { clip-path: path('M0 0a1 1 0 01 2 2') } }",
                "p { transition: all 1s allow-discrete; color: oklch(1 1 1); @starting-style { color: red } }",
                "@property --n { syntax: '<length>'; inherits: false; initial-value: 2px } b { top: var(--n, 0) }",
                "@keyframes k { from, 50.5% { rotate: 1turn } } li { animation: k 1s steps(3) -1s !important }",
                "li::before { counter-increment: n 2; content: counter(n, upper-roman) '\\41 ' attr(title) }",
            ],
            count: 600,
            Style
        );

    [Fact]
    public void Selectors_of_CSS_are_matched_or_warned_of() =>
        Fuzzer.Run(Selectors, count: 600, selector => Style($"{selector} {{ top: 0 }}"));

    [Fact]
    public void Selectors_of_jQuery_are_matched_or_refused()
    {
        using var document = Markup.Parse(Body, _budget);
        var finder = new ElementFinder(document.Body!, _ => true, _budget);

        Fuzzer.Run(Selectors, count: 3000, selector =>
            Fuzzer.Allowing<AnimationException>(() => finder.Find(selector))
        );
    }

    [Theory, InlineData("("), InlineData("a\\("), InlineData(":not(("), InlineData("[a=(")]
    public void A_selector_that_ends_in_an_open_bracket_is_matched_or_refused(string selector)
    {
        using var document = Markup.Parse(Body, _budget);
        var finder = new ElementFinder(document.Body!, _ => true, _budget);

        var error = Record.Exception(() => finder.Find(selector));

        Assert.True(error is null or AnimationException, $"{error}");
    }

    [Fact]
    public void Path_data_gives_a_path_as_far_as_it_is_sound() =>
        Fuzzer.Run(
            [
                "M1-2.5.5L3 4h5v-6z",
                "m0,0c1 2 3 4 5 6s1e1 2 3 4q1 2 3 4t5 6",
                "M0 0a25 15 -30 0110 20A0 0 0 1 0 5 5Z",
            ],
            count: 3000,
            data => Assert.NotNull(PathData.Read(data, out _))
        );

    [Fact]
    public void Easings_are_read_or_refused() =>
        Fuzzer.Run(
            ["cubic-bezier(0.1, -2, 0.9, 3)", "steps(4, jump-both)", "linear(0, 0.25 25% 75%, 1)"],
            count: 2000,
            text => Assert.False(Easing.Parse(text, _budget)?.At(0.3) is double.NaN, text)
        );

    [Fact]
    public void The_ends_of_a_tween_are_mixed_or_found_to_differ()
    {
        var css = new CssValues(_budget);
        Fuzzer.Run(
            [
                "box-shadow|inset 0 1px 2px red, 0 0 #0008|none",
                "transform|translate(10%) scale(2) rotate3d(1, 0, 0, 5deg)|translate(1em, 2px)",
                "background|red|linear-gradient(90deg, rgb(0 0 0 / 50%), blue 20%)",
                "clip-path|none|inset(1px 2px round 3px)",
                "@d|M1-2.5.5L3 4|M0 0 1L1e1 2",
            ],
            count: 3000,
            text =>
            {
                if (text.Split('|') is [var property, var from, var to])
                {
                    Fuzzer.Allowing<LimitException>(() => css.Between(property, from, to)?.Invoke(0.3));
                }
            }
        );
    }

    private void Style(string css)
    {
        var source = new PageSource(Body, "page.html", 100, 60) { StyleSheets = [new(css, "a.css")] };
        using var page = new Page(source, new NoFiles(), new MachineFonts(), _budget);

        Fuzzer.Allowing<LimitException>(() => page.CascadedValue(page.Document.Body!, "top"));

        Assert.All(page.Warnings, warning => Assert.NotEmpty(warning.Place));
    }

    private sealed class NoFiles : IResourceSource
    {
        public ReadOnlyMemory<byte>? Read(string url) => default;
    }
}
