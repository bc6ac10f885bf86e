using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Tests;

public sealed class PipeTests
{
    [Fact]
    public void A_program_that_has_left_bytes_in_its_inputs_buffer_still_gives_its_reason()
    {
        using var program = new ChildProcess("sh", "-c \"exec <&-; echo No such codec >&2; exit 3\"");
        program.Output.CopyTo(Stream.Null);

        // On Windows the input has such a buffer of its own.
        var input = new BufferedStream(program.Input);
        Assert.True(Pipes.TryWrite(input, "frame"u8));
        Assert.Throws<IOException>(input.Flush);
        Pipes.Close(input);

        Assert.EndsWith("3: No such codec", Assert.Throws<EncoderException>(program.Finish).Message);
    }
}
