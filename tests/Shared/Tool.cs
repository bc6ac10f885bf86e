using System.Diagnostics;
using System.Text;

namespace FrameFarm.Testing;

/// <summary>Runs a program to its end.</summary>
internal static class Tool
{
    public static ProcessStartInfo Describe(string program, params IEnumerable<string> arguments) =>
        new(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    /// <summary>
    /// Gives what the program printed, having checked that it succeeded and complained of nothing.
    /// </summary>
    public static async Task<byte[]> OutputAsync(string program, params IEnumerable<string> arguments)
    {
        var result = await RunAsync(Describe(program, arguments));
        Assert.Equal((0, ""), (result.Status, result.Errors));
        return result.Bytes;
    }

    public static async Task<ToolResult> RunAsync(ProcessStartInfo start)
    {
        using var process = Process.Start(start)!;
        return await FinishAsync(process);
    }

    public static async Task<ToolResult> FinishAsync(Process process)
    {
        var cancellation = TestContext.Current.CancellationToken;
        process.StandardInput.Close();
        using var output = new MemoryStream();
        var errors = process.StandardError.ReadToEndAsync(cancellation);
        await process.StandardOutput.BaseStream.CopyToAsync(output, cancellation);
        await process.WaitForExitAsync(cancellation);
        return new ToolResult(process.ExitCode, output.ToArray(), await errors);
    }
}

internal sealed record ToolResult(int Status, byte[] Bytes, string Errors)
{
    public string Text => Encoding.UTF8.GetString(Bytes);
}
