using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Tests.Harness;

/// <summary>
/// A story in FrameFarm's own format, 100 by 60 pixels at 10 frames a second, loaded and ready to be asked
/// about.
/// </summary>
internal sealed class YamlStory : IDisposable
{
    /// <summary>One line, so that a test's own text starts on line 2.</summary>
    private const string Head = "{ width: 100, height: 60, fps: 10 }";

    private readonly FrameRenderer _renderer;

    public YamlStory(string yaml, StoryOptions? options = null, params (string Name, string Text)[] files)
    {
        using var folder = new TempFolder();
        Array.ForEach(files, file => folder.Write(file.Name, file.Text));
        (Bundle, _, Warnings) = StoryLoader.Load(folder.Write("story.yaml", $"<<: {Head}\n{yaml}"), options);
        _renderer = new FrameRenderer(Bundle);
    }

    public Bundle Bundle { get; }

    public IReadOnlyList<Diagnostic> Warnings { get; }

    public int FrameCount => Bundle.Facts.FrameCount;

    /// <summary>
    /// One scene with three red squares, <c>#a</c>, <c>#b</c> and <c>#c</c>, at its top left.
    /// </summary>
    public static string Squares(string steps, string css = "") =>
        $$"""
            css: "p { position: absolute; margin: 0; width: 10px; height: 10px; background: red } {{css}}"
            scenes:
              - html: <p id=a></p><p id=b></p><p id=c></p>
                steps: [{{steps}}]
            """;

    public static Diagnostic ErrorOf(
        string yaml,
        StoryOptions? options = null,
        params (string Name, string Text)[] files
    ) => Assert.Throws<StoryException>(() => new YamlStory(yaml, options, files)).Diagnostic;

    /// <summary>
    /// Holds two stories to the same outline and the same pixels, and the first to no warning.
    /// </summary>
    public static void AssertAlike(
        string yaml,
        string expectedYaml,
        StoryOptions? options = null,
        params (string Name, string Text)[] files
    )
    {
        using var story = new YamlStory(yaml, options, files);
        using var expected = new YamlStory(expectedYaml, options, files);

        Assert.Empty(story.Warnings);
        Assert.Equal(expected.FrameCount, story.FrameCount);
        Assert.Equivalent(expected.Bundle.Outline, story.Bundle.Outline, strict: true);
        for (var frame = 0; frame < story.FrameCount; frame++)
        {
            var pixels = story._renderer.Render(frame).Pixels.Span;
            Assert.True(
                pixels.SequenceEqual(expected._renderer.Render(frame).Pixels.Span),
                $"Frame {frame} differs."
            );
        }
    }

    public string? Value(double frame, string key, string property) =>
        _renderer.Inspect(frame).Values.GetValueOrDefault(key)?.GetValueOrDefault(property);

    public double[]? Box(int frame, string key) => _renderer.Inspect(frame).Boxes.GetValueOrDefault(key);

    /// <summary>The left edge of an element on each of some frames.</summary>
    public double[] Lefts(string key, params int[] frames) =>
        Array.ConvertAll(frames, frame => Box(frame, key)![0]);

    /// <summary>As premultiplied ARGB.</summary>
    public uint Pixel(int frame, int x, int y) =>
        BitConverter.ToUInt32(_renderer.Render(frame).Pixels.Span[(((y * _renderer.Width) + x) * 4)..]);

    public void Dispose() => _renderer.Dispose();
}
