using System.Globalization;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Fitting;

/// <summary>The frame is 240 by 160, and in Liberation Mono each letter is 0.6 em wide.</summary>
public sealed class FitTests
{
    private const string Ten = "MMMMMMMMMM";

    [Theory]
    [InlineData($"<p data-fit style='width: 120px'>{Ten}</p>", 20)]
    [InlineData("<p data-fit style='width: 120px'>MM MM</p>", 64)]
    [InlineData("<p data-fit style='width: 120px; white-space: nowrap'>MMMM MMMMM</p>", 20)]
    [InlineData("<p data-fit style='width: 120px; height: 60px'>MMM MMM MMM</p>", 28.57)]
    [InlineData("<p data-fit style='width: 120px; max-height: 60px'>MMM MMM MMM</p>", 28.57)]
    [InlineData("<p data-fit style='width: 120px; height: 60px; line-height: 64px'>MMM MMM MMM</p>", 28.57)]
    [InlineData("<p data-fit style='width: 120px; height: 60px; line-height: 1em'>MMM MMM MMM</p>", 28.57)]
    [InlineData("<p data-fit style='width: 120px; white-space: pre-wrap'>MMMMM      MMMMM</p>", 40)]
    [InlineData($"<p data-fit style='width: 120px; overflow-wrap: anywhere'>{Ten}</p>", 20)]
    [InlineData($"<p data-fit style='width: 120px; overflow: hidden; text-overflow: ellipsis'>{Ten}</p>", 20)]
    [InlineData($"<p data-fit style='width: 120px; text-align: center; direction: rtl'>{Ten}</p>", 20)]
    [InlineData($"<p data-fit style='width: 1.875em; padding: 0.5em'>{Ten}</p>", 20)]
    [InlineData($"<p data-fit style='width: 120px; display: flex; justify-content: center'>{Ten}</p>", 20)]
    [InlineData($"<p data-fit style='height: 120px; writing-mode: vertical-rl'>{Ten}</p>", 20)]
    [InlineData("<p data-fit>M M M M M M M M M M M M M M M M</p>", 40)]
    [InlineData("<p style='width: 120px; white-space: nowrap'>M<b data-fit>MMMMMMMM</b></p>", 17)]
    [InlineData($"<div style='display: flex; width: 120px'><p data-fit>{Ten}</p></div>", 20)]
    [InlineData($"<div style='display: flex'><p data-fit>{Ten}</p><hr style='flex: 0 0 120px'></div>", 20)]
    [InlineData($"<div style='display: grid; grid: auto / 1fr 120px'><p data-fit>{Ten}</p><hr></div>", 20)]
    [InlineData($"<div style='display: grid; place-content: center'><p data-fit>{Ten}</p></div>", 40)]
    [InlineData($"<table><tr><td data-fit style='padding: 0 58px; font-size: 64px'>{Ten}</table>", 20)]
    [InlineData($"<p data-fit style='position: absolute; left: 120px'>{Ten}</p>", 20)]
    [InlineData($"<p data-fit style='position: absolute; right: 100px; padding: 0 10px'>{Ten}</p>", 20)]
    [InlineData($"<p data-fit style='position: absolute; left: 50%; translate: -50%'>{Ten}</p>", 40)]
    [InlineData($"<p data-fit style='position: absolute; left: 300px'>{Ten}</p>", 40)]
    [InlineData($"<p data-fit style='position: relative; left: 100px; scale: 2'>{Ten}</p>", 40)]
    [InlineData("<p data-fit style='margin-left: -0.1em'><b style='margin-left: -0.1em'>MM</b></p>", 64)]
    [InlineData(
        "<div style='position: relative; top: 99px; left: 99px; width: 9px; height: 9px'>"
            + "<p data-fit style='position: absolute; bottom: 100%'>MM</p></div>",
        64
    )]
    public void Text_takes_the_largest_size_at_which_it_fits(string body, float size)
    {
        using var page = Open(body);

        Assert.InRange(SizesIn(page)[^1], size - 0.3f, size + 0.01f);
        Assert.Empty(page.Warnings);
    }

    [Theory]
    [InlineData("محمد عبد الرحمن بن عبد العزيز", "rtl")]
    [InlineData("東京都千代田区の山田太郎さん", "ltr")]
    [InlineData("🎉🎉🎉🎉🎉🎉🎉🎉 Ada", "ltr")]
    public void Any_script_fills_its_line_and_no_more(string text, string direction)
    {
        using var page = Open(
            $"<p data-fit dir={direction} style='width: 200px; white-space: nowrap'><b>{text}</b></p>"
        );

        var line = page.BoundingBoxes()[page.Document.QuerySelector("b")!];
        Assert.InRange(line.Width, 192, 200.1);
        Assert.InRange(line.Left, -0.1, 8);
    }

    [Fact]
    public void All_the_text_inside_shrinks_in_proportion()
    {
        using var page = Open(
            "<p data-fit style='width: 120px; font-size: 40px'>MM<b style='font-size: 0.5em'>MMMM</b>"
                + "<b style='font-size: 80px'>MM</b><b style='font-size: calc(1em + 40px)'>M</b></p>"
        );

        float[] expected = [20, 10, 40, 40];
        Assert.Equal(expected, SizesIn(page), (a, b) => Math.Abs(a - b) < 0.4);
    }

    [Fact]
    public void A_line_as_high_as_its_box_still_centres_the_text()
    {
        using var fitted = Open(
            $"<p data-fit style='width: 120px; height: 80px; line-height: 80px'>{Ten}</p>"
        );
        var size = SizesIn(fitted)[0].ToString(CultureInfo.InvariantCulture);
        using var plain = Open($"<p style='font-size: {size}px; line-height: 80px'>{Ten}</p>");

        Assert.Equal(Snapshot.Of(plain).Pixels, Snapshot.Of(fitted).Pixels);
    }

    [Fact]
    public void Texts_that_compete_for_room_shrink_alike_and_others_keep_their_size()
    {
        using var page = Open(
            $"<div style='display: flex'><p data-fit>{Ten}</p><p data-fit>{Ten}</p></div>"
                + $"<div style='display: grid'><p data-fit>M</p><p data-fit>{Ten}</p></div>"
        );

        float[] expected = [20, 20, 64, 40];
        Assert.Equal(expected, SizesIn(page), (a, b) => Math.Abs(a - b) < 0.6);
    }

    [Theory]
    [InlineData("24px", "", 24, "does not fit")]
    [InlineData("50%", "", 32, "does not fit")]
    [InlineData("24", "overflow: hidden; text-overflow: ellipsis", 24, null)]
    [InlineData("24px", "overflow-wrap: break-word", 24, null)]
    [InlineData("small", "", 64, "data-fit is ignored")]
    [InlineData("false", "", 64, null)]
    public void The_value_is_the_least_size(string value, string style, float size, string? warning)
    {
        using var page = Open($"<p id=a data-fit='{value}' style='width: 120px; {style}'>{Ten}</p>");

        Assert.Equal(size, SizesIn(page)[0]);
        Assert.Equal(warning is null ? 0 : 1, page.Warnings.Count);
        Assert.All(page.Warnings, given => Assert.Contains(warning!, given.Message));
    }

    [Fact]
    public void Text_that_is_too_long_at_any_size_gets_a_warning()
    {
        using var page = Open($"<p data-fit style='width: 120px'>{new string('M', 300)}</p>");

        Assert.Equal(1, SizesIn(page)[0]);
        Assert.Contains("does not fit", Assert.Single(page.Warnings).Message);
    }

    [Fact]
    public void A_box_that_slides_keeps_its_size()
    {
        using var page = Open($"<p data-fit style='position: absolute; left: 120px'>{Ten}</p>");
        var atRest = SizesIn(page);

        page.Show([new Edit(page.Document.QuerySelector("p")!, EditKind.Style, "left", "220px")]);

        Assert.Equal(atRest, SizesIn(page));
    }

    [Fact]
    public void No_frame_depends_on_those_before_it()
    {
        const string Body =
            "<style>.mid { translate: -50% }</style>"
            + "<div style='display: flex'><p data-fit id=a>M</p><p data-fit=9px id=b>MM <i>M M</i></p></div>"
            + $"<p data-fit id=c style='position: absolute; left: 50%; bottom: 0'>{Ten}</p>";
        (string Id, EditKind Kind, string Name, string Value)[] changes =
        [
            ("a", EditKind.Text, "", Ten),
            ("b", EditKind.Text, "", Ten + Ten),
            ("b", EditKind.Style, "display", "none"),
            ("a", EditKind.Style, "font-size", "90px"),
            ("a", EditKind.NoAttribute, "data-fit", ""),
            ("c", EditKind.Attribute, "class", "mid"),
        ];
        using var reused = Open(Body);
        var random = new Random(1);
        for (var frame = 0; frame < 30; frame++)
        {
            var chosen = changes.Where(_ => random.Next(3) == 0).ToList();
            using var fresh = Open(Body);

            Assert.Equal(Show(fresh), Show(reused));

            byte[]? Show(Page page)
            {
                page.Show([
                    .. chosen.Select(c => new Edit(
                        page.Document.GetElementById(c.Id)!,
                        c.Kind,
                        c.Name,
                        c.Value
                    )),
                ]);
                return page.Fingerprint(1);
            }
        }
    }

    [Fact]
    public void A_change_of_paint_alone_fits_nothing_again()
    {
        using var page = Open($"<p data-fit>{Ten}</p>");
        var version = page.LayOut()!.Source.LayoutVersion;

        page.Show([new Edit(page.Document.QuerySelector("p")!, EditKind.Style, "opacity", "0.5")]);

        Assert.Equal(version, page.LayOut()!.Source.LayoutVersion);
    }

    private static Page Open(string body) =>
        TestPage.Open(
            "<style>body, p, hr { margin: 0; border: 0; font: 64px/1 'Liberation Mono' }</style>" + body
        );

    private static float[] SizesIn(Page page)
    {
        return [.. Texts(page.LayOut()!).Select(text => text.Style.Font.Size)];

        static IEnumerable<Box> Texts(Box box) =>
            box is TextBox { Text: not "" } ? [box] : box.Children.SelectMany(Texts);
    }
}
