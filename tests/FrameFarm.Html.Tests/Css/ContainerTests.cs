using FrameFarm.Html.Editing;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Css;

/// <summary>What the fixtures cannot ask of query containers: how they follow edits.</summary>
public sealed class ContainerTests
{
    private const string Nested = """
        <style>
          div { border: 1px solid; min-height: 5px }
          .a { container: a / inline-size }
          .b { container: b / size; height: 30cqw }
          .c { --mode: on; font-size: 6cqw }
          p { margin: 2cqh; width: 50cqw; height: 1em; background: teal }
          p::after { content: ""; display: block; width: 10cqmin; height: 3px; background: red }
          @container (width > 8em) { div { padding: 2cqi } p { background: blue } }
          @container a (width < 100px) { .b { display: none } p { height: 40px } }
          @container b (orientation: landscape) { p { float: left } }
          @container style(--mode: on) { p { opacity: 0.5 } }
        </style>
        <div class=a><p></p><div class=b><div class=a><p></p></div><p></p></div><div><p></p></div></div>
        <div><div class=c><p></p></div></div>
        """;

    private static readonly (EditKind Kind, string Name, string Value)[] Edits =
    [
        (EditKind.Style, "width", "90px"),
        (EditKind.Style, "width", "70cqw"),
        (EditKind.Style, "height", "60px"),
        (EditKind.Style, "font-size", "30px"),
        (EditKind.Style, "display", "none"),
        (EditKind.Style, "display", "inline"),
        (EditKind.Style, "display", "flex"),
        (EditKind.Style, "translate", "10cqw"),
        (EditKind.Style, "container-type", "size"),
        (EditKind.Style, "container-name", "b"),
        (EditKind.Style, "zoom", "1.5"),
        (EditKind.Style, "--mode", "on"),
        (EditKind.Attribute, "class", "a"),
        (EditKind.Attribute, "class", "b c"),
        (EditKind.Attribute, "class", ""),
    ];

    public static TheoryData<int> Seeds() => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_page_after_other_edits_is_as_a_fresh_one_with_the_last_edits(int seed)
    {
        var random = new Random(seed);
        using var edited = TestPage.Open(Nested);
        for (var step = 0; step < 15; step++)
        {
            var chosen = random
                .GetItems(Edits, random.Next(5))
                .Select(edit => (edit, random.Next(6)))
                .ToList();
            using var fresh = TestPage.Open(Nested);
            foreach (var page in (Page[])[edited, fresh])
            {
                var targets = page.Document.QuerySelectorAll("div");
                page.Show([
                    .. chosen.Select(each => new Edit(
                        targets[each.Item2],
                        each.edit.Kind,
                        each.edit.Name,
                        each.edit.Value
                    )),
                ]);
            }

            Assert.Equal(fresh.Fingerprint(1), edited.Fingerprint(1));
        }
    }

    [Fact]
    public void A_container_whose_height_decides_its_width_does_not_remember_earlier_frames()
    {
        // Tall, it meets the wide float and is narrow. Short, it stays above that and is wide. Either holds.
        const string Html = """
            <style>
              body { margin: 0 }
              i { float: left; clear: left; width: 20px; height: 30px }
              div { container-type: inline-size; background: teal }
              p { margin: 0; height: 10px }
              @container (width < 150px) { p { height: 50px } }
            </style>
            <i></i><i style="width: 120px"></i><div><p></p></div>
            """;
        using var edited = TestPage.Open(Html);
        using var fresh = TestPage.Open(Html);

        foreach (var height in (string[])["50px", "10px"])
        {
            edited.Show([new Edit(edited.Document.QuerySelector("p")!, EditKind.Style, "height", height)]);
            edited.Prepare();
            edited.Show([]);

            Assert.Equal(fresh.Fingerprint(1), edited.Fingerprint(1));
        }
    }

    [Fact]
    public void Content_is_never_styled_for_a_size_that_its_container_does_not_have()
    {
        using var page = TestPage.Open(
            """
            <div style="container-type: size; width: 20px; height: 20px">
              <p style="filter: blur(100cqw)"></p>
            </div>
            """,
            width: 8000
        );

        Assert.Equal("blur(20px)", page.ComputedValue(page.Document.QuerySelector("p")!, "filter"));
    }
}
