using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Cli.ABeamer;

internal static class WholeFile
{
    /// <summary>Writes a file that appears under its name only once it is whole.</summary>
    /// <exception cref="BadRequestException">It cannot be written there.</exception>
    public static void Write(string path, Action<Stream> write, CancellationToken cancellation)
    {
        try
        {
            using var scratch = ScratchPath.Claimed(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using (var file = File.Create(scratch.Path))
            {
                write(file);
            }

            cancellation.ThrowIfCancellationRequested();
            File.Move(scratch.Path, path, overwrite: true);
        }
        catch (Exception error) when (OutputFaults.Covers(error))
        {
            throw OutputFaults.Of(error, path);
        }
    }
}
