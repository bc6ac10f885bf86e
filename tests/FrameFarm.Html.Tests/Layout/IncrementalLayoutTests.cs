using System.Drawing;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Layout;

public sealed class IncrementalLayoutTests
{
    // csharpier-ignore
    private static readonly string[] Declarations =
    [
        "display:none", "display:contents", "display:inline", "display:inline-block", "display:block",
        "display:flex", "display:grid", "display:table", "display:table-cell", "display:table-row",
        "display:list-item", "position:absolute", "position:relative", "position:fixed", "position:sticky",
        "position:static", "left:12.5px", "top:30%", "bottom:4px", "float:left", "clear:both",
        "transform:translateX(3px)", "width:75px", "height:40%", "margin:7px", "padding:5%",
        "border:9px solid", "border-style:hidden", "font-size:23px", "direction:rtl", "text-align:center",
        "overflow:hidden", "order:1", "align-self:end", "justify-items:center", "grid-column:2",
        "vertical-align:top", "border-collapse:collapse", "aspect-ratio:2", "columns:2", "columns:3",
        "column-gap:3px", "column-span:all", "break-inside:avoid", "shape-outside:circle()",
        "writing-mode:vertical-rl", "writing-mode:vertical-lr", "writing-mode:sideways-lr",
        "writing-mode:horizontal-tb", "contain:strict", "contain:inline-size", "contain:layout",
        "contain-intrinsic-size:30px 20px", "content-visibility:hidden",
    ];

    [Theory]
    [MemberData(nameof(LayoutCaseTests.Kinds), MemberType = typeof(LayoutCaseTests))]
    public void A_page_that_was_edited_has_exactly_the_boxes_of_a_fresh_one(string kind)
    {
        var cases = LayoutCase.Read(Path.Combine(LayoutCaseTests.Folder, kind));
        var random = new Random(1);
        foreach (var one in cases.Take(cases.Count / 4))
        {
            using var page = one.Open();
            var count = LayoutCase.BoxesOf(page).Length;
            List<Change> changes = [];
            for (var step = 0; step < 6; step++)
            {
                changes.RemoveAll(_ => random.Next(4) == 0);
                changes.Add(Change.Any(random, count, cases));
                using var fresh = one.Open();

                var expected = BoxesAfter(fresh, changes);
                var actual = BoxesAfter(page, changes);

                Assert.True(
                    expected.SequenceEqual(actual),
                    $"{one.Name}: {one.Html}\n{string.Join('\n', changes)}"
                );
            }
        }
    }

    [Fact]
    public void Moving_an_absolute_box_lays_nothing_out_again()
    {
        using var page = TestPage.Open(
            "<p>Text</p><div id=a style='position: absolute; width: 50px'><p>More text</p></div>"
        );

        Assert.Empty(LaidOutAfter(page, "#a", "left", "33.5px"));
        Assert.Equal(33.5f, page.BoundingBoxes()[page.Document.QuerySelector("#a")!].X);
    }

    [Fact]
    public void Resizing_a_box_lays_out_only_it_and_its_ancestors_up_to_an_absolute_one()
    {
        using var page = TestPage.Open(
            "<main style='position: absolute; width: 99px'><p>Text</p><div><hr></div><p>Text</p></main>"
        );

        Assert.Equal(["main", "div", "hr"], LaidOutAfter(page, "hr", "height", "20px"));
    }

    private static RectangleF[] BoxesAfter(Page page, List<Change> changes)
    {
        page.Show([]);
        var elements = page.Document.QuerySelectorAll(".case *");
        page.Show([
            .. changes.Select(change => new Edit(
                elements[change.Element],
                change.Kind,
                change.Name,
                change.Value
            )),
        ]);
        return LayoutCase.BoxesOf(page);
    }

    private static List<string> LaidOutAfter(Page page, string selector, string property, string value)
    {
        var before = BlocksIn(page.LayOut()!)
            .Select(box => box.Placement.Result)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        page.Show([new Edit(page.Document.QuerySelector(selector)!, EditKind.Style, property, value)]);
        var redone = BlocksIn(page.LayOut()!).Where(box => !before.Contains(box.Placement.Result));
        return [.. redone.Select(box => box.Source.Element.LocalName)];
    }

    private static IEnumerable<BlockBox> BlocksIn(Box box) =>
        new[] { box }.OfType<BlockBox>().Concat(box.Children.SelectMany(BlocksIn));

    private sealed record Change(int Element, EditKind Kind, string Name, string Value)
    {
        public static Change Any(Random random, int elements, List<LayoutCase> cases)
        {
            var element = random.Next(elements);
            var declaration = Declarations[random.Next(Declarations.Length)].Split(':');
            return random.Next(12) switch
            {
                0 => new(element, EditKind.Text, "", "A few other words"),
                1 => new(element, EditKind.Html, "", cases[random.Next(cases.Count)].Html),
                2 => new(element, EditKind.Attribute, random.Next(2) == 0 ? "colspan" : "rowspan", "3"),
                _ => new(element, EditKind.Style, declaration[0], declaration[1]),
            };
        }
    }
}
