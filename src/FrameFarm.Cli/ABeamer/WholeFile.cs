using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Cli.ABeamer;

internal static class WholeFile
{
    /// <summary>Writes a file that appears under its name only once it is whole.</summary>
    /// <exception cref="BadRequestException">It cannot be written there.</exception>
    public static async Task WriteAsync(string path, Action<Stream> write, CancellationToken cancellation)
    {
        try
        {
            using var scratch = new ScratchPath(Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName);
            await using (var file = File.Create(scratch.Path))
            {
                write(file);
            }

            cancellation.ThrowIfCancellationRequested();
            File.Move(scratch.Path, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadRequestException($"{path} cannot be written. Choose another place. {error.Message}");
        }
    }
}
