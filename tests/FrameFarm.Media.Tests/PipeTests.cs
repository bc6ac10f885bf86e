using System.Security.Cryptography;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Tests;

public class PipeTests
{
    [Theory]
    [InlineData(1000)]
    [InlineData((1 << 20) + 1)]
    [InlineData(3_110_400)]
    public void What_was_written_may_be_changed_at_once(int length)
    {
        using var reader = new ChildProcess("sh", "-c \"sleep 0.1; dd bs=1500 status=none | sha256sum >&2\"");
        using var written = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var data = new byte[length];
        for (byte piece = 1; piece <= 5; piece++)
        {
            Array.Fill(data, piece);
            written.AppendData(data);
            reader.Write(data);
            Array.Clear(data);
        }

        Assert.StartsWith(Convert.ToHexStringLower(written.GetCurrentHash()), Assert.Single(reader.Finish()), StringComparison.Ordinal);
    }
}
