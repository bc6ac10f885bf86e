using System.Drawing;
using System.Globalization;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Raster;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Raster;

public class RasterizerTests
{
    private const int Width = 600;
    private const int Height = 260;

    private const string Busy = """
        <!doctype html>
        <style>
          body { margin: 0; font: 24px sans-serif; }
          div { position: absolute; width: 170px; height: 90px; background: teal; }
        </style>
        <div style="width: 520px; height: 200px; background: linear-gradient(gold, navy)">Plain text</div>
        <div style="left: 200px; top: 30px; overflow: hidden"><div
          style="left: 60px; top: 40px; background: red">Clipped</div></div>
        <div style="left: 380px; top: 120px; text-shadow: 2px 2px 5px black">Shadowed</div>
        <div style="left: 120px; top: 110px; background: url(images/assets/tiles.png)"></div>
        """;

    private static readonly (string Property, string Value)[] Changes =
    [
        ("left", "#px"),
        ("top", "calc(#px / 2)"),
        ("width", "#px"),
        ("opacity", "calc(# / 300)"),
        ("border-radius", "#px"),
        ("transform", "rotate(#deg)"),
        ("transform", "translate(#px, 3px)"),
        ("transform", "perspective(400px) rotateY(#deg)"),
        ("scale", "calc(# / 150)"),
        ("box-shadow", "0 4px calc(#px / 9) black"),
        ("filter", "blur(calc(#px / 60))"),
        ("backdrop-filter", "blur(6px)"),
        ("background", "none"),
        ("background", "hsl(# 80% 50%)"),
        ("mix-blend-mode", "difference"),
        ("clip-path", "circle(#px)"),
        ("mask", "linear-gradient(#deg, black, transparent)"),
        ("z-index", "1"),
        ("display", "none"),
        ("border", "5px dashed"),
        ("font-size", "calc(#px / 5)"),
        ("background-position", "#px 0"),
    ];

    [Theory]
    [InlineData(1, 1f)]
    [InlineData(2, 1f)]
    [InlineData(3, 1.5f)]
    [InlineData(4, 0.7f)]
    public void Repainting_gives_the_bytes_of_painting_afresh_and_reports_every_change(int seed, float scale)
    {
        var random = new Random(seed);
        using var page = TestPage.Open(Busy, Width, Height);
        using var rasterizer = Snapshot.RasterizerOf(page, scale);
        var copy = new byte[rasterizer.Pixels.Length];
        var changes = new List<(int Element, string Property, string Value)>();
        for (var frame = 0; frame < 30; frame++)
        {
            var (property, value) = Changes[random.Next(Changes.Length)];
            var number = (random.Next(1200) / 4.0).ToString(CultureInfo.InvariantCulture);
            changes =
            [
                .. changes.TakeLast(5),
                (random.Next(5), property, value.Replace("#", number, StringComparison.Ordinal)),
            ];
            Show(page, changes);
            CopyDamage(rasterizer, rasterizer.Draw(), copy);

            using var fresh = TestPage.Open(Busy, Width, Height);
            Show(fresh, changes);
            var expected = Snapshot.Of(fresh, scale).Pixels;
            Assert.True(
                rasterizer.Pixels.Span.SequenceEqual(expected),
                $"The pixels differ after {string.Join(", ", changes)}."
            );
            Assert.True(
                copy.AsSpan().SequenceEqual(expected),
                $"A change was not reported after {string.Join(", ", changes)}."
            );
        }
    }

    [Theory, InlineData("63.9994", true), InlineData("63.9", false)]
    public void What_just_misses_a_whole_pixel_is_painted_as_if_on_it(string x, bool isSame)
    {
        Assert.Equal(isSame, Paint("64").SequenceEqual(Paint(x)));

        static byte[] Paint(string x)
        {
            var style =
                $"height: 300px; background: linear-gradient(70deg, red, blue); transform: translate({x}px, 0)";
            using var page = TestPage.Open($"<div style='{style}'></div>", 600, 400);
            return Snapshot.Of(page, 1).Pixels;
        }
    }

    [Fact]
    public void Only_the_tiles_under_a_change_are_repainted()
    {
        using var page = TestPage.Open(Busy, Width, Height);
        using var rasterizer = Snapshot.RasterizerOf(page, 1);
        Assert.Equal(Width * Height, rasterizer.Draw().Sum(area => area.Width * area.Height));
        Assert.Empty(rasterizer.Draw());

        Show(page, [(0, "color", "red")]);
        Assert.Equal([new Rectangle(0, 0, 256, 64)], rasterizer.Draw());
    }

    [Fact]
    public void A_change_behind_something_opaque_repaints_nothing()
    {
        using var page = TestPage.Open(
            Busy + "<p style='position: fixed; inset: 0; margin: 0; background: black'>",
            Width,
            Height
        );
        using var rasterizer = Snapshot.RasterizerOf(page, 1);
        rasterizer.Draw();

        Show(page, [(1, "left", "20px")]);
        Assert.Empty(rasterizer.Draw());
    }

    [Fact]
    public void A_larger_scale_is_painted_sharply()
    {
        using var page = TestPage.Open(
            "<body style='margin: 10.25px'><div style='width: 20px; height: 20px; background: black'>"
        );
        var picture = Snapshot.Of(page, 4);

        Assert.Equal([0, 255, 255, 0], new[] { 40, 41, 120, 121 }.Select(x => (int)picture.At(x, 80).Alpha));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void Text_that_a_transform_moves_slowly_glides(int across, int down)
    {
        using var page = TestPage.Open("<div style='font: 20px sans-serif; margin: 20px'>Gliding text</div>");
        var start = CenterOfInk(Snapshot.Of(page));
        for (var shift = 0.07f; shift < 2; shift += 0.07f)
        {
            Show(
                page,
                [
                    (
                        0,
                        "transform",
                        FormattableString.Invariant($"translate({shift * across}px, {shift * down}px)")
                    ),
                ]
            );
            var center = CenterOfInk(Snapshot.Of(page));
            Assert.InRange(center.X - start.X - (shift * across), -0.2, 0.2);
            Assert.InRange(center.Y - start.Y - (shift * down), -0.2, 0.2);
        }
    }

    [Theory]
    [InlineData("transform: scale(0)")]
    [InlineData("transform: scale(1e30)")]
    [InlineData("transform: scale(1e8); background: linear-gradient(red, blue)")]
    [InlineData(
        "transform: scale(1e30, 1); background: linear-gradient(90deg, red, blue); opacity: 0.5; overflow: hidden"
    )]
    [InlineData(
        "transform: scale(1e8); background: url(images/assets/tiles.png) 0 0 / 100% 100%; box-shadow: 0 0 9px"
    )]
    [InlineData(
        "transform: translateX(3e9px) scaleX(1e8); background: linear-gradient(red, blue); text-shadow: 0 0 9px"
    )]
    [InlineData("transform: perspective(10px) translateZ(10px) rotateY(80deg); box-shadow: 0 0 9px")]
    [InlineData("transform: rotateX(90deg); filter: blur(3px)")]
    [InlineData("box-shadow: 0 0 2000px 1e6px")]
    [InlineData("filter: blur(2000px)")]
    [InlineData("text-shadow: 1e9px 0 2000px; -webkit-text-stroke: 1e5px")]
    [InlineData(
        "width: 3e7px; height: 3e7px; border: 1px dotted; border-radius: 50%; text-decoration: wavy underline"
    )]
    [InlineData(
        "background: radial-gradient(0 0, red, blue), repeating-linear-gradient(red 0, blue 0) 0 0 / 0.001px 0.001px"
    )]
    [InlineData("background: conic-gradient(red 1e30deg, blue) 0 0 / 1e7px 3px round space")]
    [InlineData("font-size: 9000px; mask: none, linear-gradient(red, red)")]
    public void Extreme_values_are_painted_without_failing(string style)
    {
        using var page = TestPage.Open(
            $"<div style='{style}'>Text</div><p style='position: fixed; inset: 0 auto auto 0; margin: 0; "
                + "padding: 2px; background: lime'>"
        );

        Assert.Equal(0xFF00FF00, (uint)Snapshot.Of(page).At(1, 1));
    }

    private static void Show(Page page, List<(int Element, string Property, string Value)> changes)
    {
        var elements = page.Document.QuerySelectorAll("div");
        page.Show([
            .. changes.Select(change => new Edit(
                elements[change.Element],
                EditKind.Style,
                change.Property,
                change.Value
            )),
        ]);
    }

    private static void CopyDamage(Rasterizer from, IReadOnlyList<Rectangle> damage, byte[] to)
    {
        foreach (var area in damage)
        {
            for (var y = area.Top; y < area.Bottom; y++)
            {
                var start = ((y * from.Size.Width) + area.Left) * 4;
                from.Pixels.Span.Slice(start, area.Width * 4).CopyTo(to.AsSpan(start));
            }
        }
    }

    private static (double X, double Y) CenterOfInk(Snapshot picture)
    {
        var x = 0.0;
        var y = 0.0;
        var ink = 0.0;
        for (var i = 0; i < picture.Width * picture.Height; i++)
        {
            var (row, column) = Math.DivRem(i, picture.Width);
            var alpha = picture.At(column, row).Alpha;
            x = x + (alpha * column);
            y = y + (alpha * row);
            ink = ink + alpha;
        }

        return (x / ink, y / ink);
    }
}
