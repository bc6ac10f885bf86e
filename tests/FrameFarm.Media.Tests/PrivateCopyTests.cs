using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Tests;

public sealed class PrivateCopyTests
{
    [Theory, InlineData(true), InlineData(false)]
    public async Task Another_process_can_read_it(bool hasProc)
    {
        var copy = new PrivateCopy("some bytes"u8, hasProc);

        Assert.Equal("some bytes"u8.ToArray(), await Tool.OutputAsync("cat", copy.Path));
        GC.KeepAlive(copy);
    }

    [Fact]
    public async Task A_named_one_goes_with_its_object()
    {
        var path = await Task.Run(
            () => new PrivateCopy("some bytes"u8, hasProc: false).Path,
            TestContext.Current.CancellationToken
        );

        await Eventually.TrueAsync(() =>
        {
            GC.Collect();
            return !File.Exists(path);
        });
    }
}
