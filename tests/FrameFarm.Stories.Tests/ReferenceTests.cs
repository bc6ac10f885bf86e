using System.Globalization;
using System.Text.RegularExpressions;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

/// <summary>Holds the compiler and the renderer to what ABeamer did in Chromium.</summary>
public sealed partial class ReferenceTests
{
    private const double BoxTolerance = 0.75;

    public static TheoryData<string> Repeatable => [.. ReferenceCase.Names.Except(ReferenceCase.RandomNames)];

    /// <summary>
    /// The browser had no font for the arrows of animate-loop, so their widths depend on the machine's fonts.
    /// </summary>
    public static TheoryData<string> Measurable =>
        [.. Repeatable.Select(row => row.Data).Where(name => name != "animate-loop")];

    public static TheoryData<string> Random => [.. ReferenceCase.RandomNames];

    [Fact]
    public void The_lists_of_names_agree_with_the_gallery()
    {
        ReferenceCase.SkipWithoutGallery();

        var present = Directory.GetDirectories(ReferenceCase.GalleryFolder).Select(Path.GetFileName);
        Assert.Equal(present.Order(), ReferenceCase.GalleryNames.Order());
        Assert.Equal(
            ReferenceCase.Names.Where(name => ReferenceCase.Named(name).IsRandom).Order(),
            ReferenceCase.RandomNames.Order()
        );
    }

    [Theory]
    [MemberData(nameof(Repeatable))]
    public void Values_are_those_that_ABeamer_wrote(string name)
    {
        var reference = ReferenceCase.Named(name);
        var bundle = reference.Load().Bundle;
        Assert.Equal(reference.Expected.GetProperty("frameCount").GetInt32(), bundle.Facts.FrameCount);

        using var renderer = new FrameRenderer(bundle);
        foreach (var (frame, expected) in reference.Samples("frames"))
        {
            var written = expected
                .EnumerateObject()
                .SelectMany(target =>
                    target
                        .Value.EnumerateObject()
                        .Select(value => ($"{target.Name} {value.Name}", value.Value.GetString()!))
                )
                .ToDictionary();
            var actual = renderer
                .Inspect(frame)
                .Values.SelectMany(target =>
                    target.Value.Select(value => ($"{target.Key} {value.Key}", value.Value))
                )
                .ToDictionary();
            AssertNone(
                from key in written.Keys.Union(actual.Keys)
                let wanted = written.GetValueOrDefault(key)
                let got = actual.GetValueOrDefault(key)
                where !AreAlike(wanted, got)
                select $"frame {frame}, {key}: expected {wanted}, got {got}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Measurable))]
    public void Boxes_are_where_Chromium_put_them(string name)
    {
        var reference = ReferenceCase.Named(name);
        using var renderer = new FrameRenderer(reference.Load().Bundle);
        foreach (var (frame, expected) in reference.Samples("boxes"))
        {
            var measured = expected
                .EnumerateObject()
                .ToDictionary(
                    box => box.Name,
                    box => box.Value.EnumerateArray().Select(side => side.GetDouble()).ToArray()
                );
            var actual = renderer.Inspect(frame).Boxes;
            AssertNone(
                from key in measured.Keys.Union(actual.Keys)
                let wanted = measured.GetValueOrDefault(key) ?? []
                let got = actual.GetValueOrDefault(key) ?? []
                where
                    wanted.Length != got.Length
                    || wanted.Zip(got).Any(side => Math.Abs(side.First - side.Second) > BoxTolerance)
                select $"frame {frame}, {key}: expected [{string.Join(' ', wanted)}], got [{string.Join(' ', got)}]"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Repeatable))]
    public void Frames_look_like_Chromiums(string name)
    {
        var reference = ReferenceCase.Named(name);
        using var renderer = new FrameRenderer(reference.Load().Bundle);
        foreach (var (frame, expected) in reference.Pictures())
        {
            var difference = PictureDifference.Between(
                expected,
                renderer.Render(frame).Pixels.Span,
                renderer.Width,
                renderer.Height
            );
            Assert.True(difference.IsMatch, $"Frame {frame} is {difference}.");
        }
    }

    [Theory]
    [MemberData(nameof(Random))]
    public void A_random_story_ends_with_the_same_properties_written(string name)
    {
        var reference = ReferenceCase.Named(name);
        var bundle = reference.Load().Bundle;
        using var renderer = new FrameRenderer(bundle);

        var expected = reference
            .Samples("frames")
            .Last()
            .ByKey.EnumerateObject()
            .SelectMany(target =>
                target.Value.EnumerateObject().Select(value => $"{target.Name} {value.Name}")
            );
        var actual = renderer
            .Inspect(bundle.Facts.FrameCount - 1)
            .Values.SelectMany(target => target.Value.Keys.Select(key => $"{target.Key} {key}"));

        Assert.Equal(expected.Order(), actual.Order());
    }

    private static void AssertNone(IEnumerable<string> faults)
    {
        var first = faults.Take(5).ToList();
        Assert.True(first.Count == 0, string.Join('\n', first));
    }

    /// <summary>The same text, but for the last digits of its numbers.</summary>
    private static bool AreAlike(string? expected, string? actual) =>
        expected is not null
        && actual is not null
        && Number().Replace(expected, "0") == Number().Replace(actual, "0")
        && NumbersIn(expected)
            .Zip(NumbersIn(actual))
            .All(pair => pair.First == pair.Second || Math.Abs(pair.First - pair.Second) < 1e-6);

    private static IEnumerable<double> NumbersIn(string text) =>
        Number().Matches(text).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?(e[-+][0-9]+)?")]
    private static partial Regex Number();
}
