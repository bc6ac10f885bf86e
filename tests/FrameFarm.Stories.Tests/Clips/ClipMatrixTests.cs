namespace FrameFarm.Stories.Tests.Clips;

public sealed class ClipMatrixTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("ycgco", "YCgCo")]
    [InlineData("ictcp", "ICtCp")]
    [InlineData("bt2020c", "constant luminance")]
    public async Task A_matrix_that_cannot_be_undone_is_warned_of(string tag, string name)
    {
        await Footage.MakeAsync(
            _folder.PathOf("clip.mp4"),
            $"-f lavfi -i color=s=16x16 -frames:v 1 -colorspace {tag}"
        );

        var story = StoryLoader.Load(
            _folder.Write("story.yaml", "scenes: [{html: <video src=clip.mp4></video>, duration: 1f}]")
        );

        Assert.StartsWith($"The clip's matrix is {name},", Assert.Single(story.Warnings).Message);
    }
}
