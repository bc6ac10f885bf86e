using System.Drawing;
using System.Text.Json;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Layout;

/// <summary>Some HTML, and the box that Chromium gives each of its elements in document order.</summary>
internal sealed record LayoutCase(string Name, string Css, string Html, RectangleF[] Boxes)
{
    private const float Tolerance = 0.6f;

    public static List<LayoutCase> Read(string path)
    {
        using var file = JsonDocument.Parse(File.ReadAllBytes(path));
        var css = file.RootElement.GetProperty("css").GetString()!;
        return
        [
            .. file
                .RootElement.GetProperty("cases")
                .EnumerateArray()
                .Select(entry => new LayoutCase(
                    entry.GetProperty("name").GetString()!,
                    css,
                    entry.GetProperty("html").GetString()!,
                    [
                        .. entry
                            .GetProperty("boxes")
                            .Deserialize<float[][]>()!
                            .Select(box => new RectangleF(box[0], box[1], box[2], box[3])),
                    ]
                )),
        ];
    }

    /// <summary>Every element's box in document order, empty for one that has none.</summary>
    public static RectangleF[] BoxesOf(Page page)
    {
        var boxes = page.BoundingBoxes();
        return
        [
            .. page.Document.QuerySelectorAll(".case *").Select(element => boxes.GetValueOrDefault(element)),
        ];
    }

    public Page Open() => TestPage.Open($"<style>{Css}</style><div class=case>{Html}</div>", 520, 520);

    /// <summary>Null if every box is where it should be.</summary>
    /// <param name="page">One that a case of the same file has opened.</param>
    public string? FindDifference(Page page)
    {
        page.Show([new Edit(page.Document.QuerySelector(".case")!, EditKind.Html, "", Html)]);
        var actual = BoxesOf(page);
        if (actual.Length != Boxes.Length)
        {
            return $"{Name}: {Html}\n  {actual.Length} elements, not {Boxes.Length}";
        }

        var wrong = actual
            .Zip(Boxes)
            .Index()
            .Where(pair => !IsNear(pair.Item.First, pair.Item.Second))
            .Select(pair => $"{pair.Index}: {Describe(pair.Item.First)}, not {Describe(pair.Item.Second)}")
            .Take(3)
            .ToList();
        return wrong.Count == 0 ? null : $"{Name}: {Html}\n  {string.Join("; ", wrong)}";
    }

    private static bool IsNear(RectangleF a, RectangleF b) =>
        new[] { a.X - b.X, a.Y - b.Y, a.Width - b.Width, a.Height - b.Height }.All(error =>
            Math.Abs(error) <= Tolerance
        );

    private static string Describe(RectangleF box) =>
        $"[{box.X:0.##} {box.Y:0.##} {box.Width:0.##} {box.Height:0.##}]";
}
