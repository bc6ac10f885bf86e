using System.Text.RegularExpressions;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Files;

/// <summary>
/// A video file or a folder of frames on this machine. It is made under a hidden name and renamed when whole.
/// </summary>
/// <param name="isWholeStory">
/// Frames of an older, longer sequence are removed. A choice of frames leaves the others alone.
/// </param>
internal sealed partial class LocalOutput(string path, OutputFormat format, bool isWholeStory)
{
    public string Path { get; } =
        System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));

    /// <summary>The path is that of a sequence's only file, and not of its folder.</summary>
    public bool IsStill { get; init; }

    /// <summary>The path as the user gave it.</summary>
    internal string Name => path;

    private bool IsFolder => format.IsSequence && !IsStill;

    public static string NameOfFrame(int frame, OutputFormat format) =>
        FormattableString.Invariant($"frame{frame:00000}{format.Extension}");

    public static bool IsNameOfFrame(string name, OutputFormat format) =>
        FrameName().Match(name).Groups[1].Value == format.Extension;

    /// <summary>A hidden place on the output's own file system, from which a rename reaches it.</summary>
    public ScratchPath NewScratch() =>
        ScratchPath.Claimed(Directory.Exists(Path) ? Path : System.IO.Path.GetDirectoryName(Path)!);

    /// <summary>Finds out now, and not after the render, whether the output can be written.</summary>
    /// <exception cref="BadRequestException">It cannot.</exception>
    /// <exception cref="DiskFullException">Its disk has no room for a single byte.</exception>
    public void Validate(int frameCount)
    {
        if (IsStill && format.IsSequence && frameCount > 1)
        {
            throw new BadRequestException(
                $"{path} holds one frame, not {frameCount}. Choose one with --frames, "
                    + "or name a folder, or an .apng file for an animation."
            );
        }

        if (IsFolder ? File.Exists(Path) : Directory.Exists(Path))
        {
            var found = IsFolder ? "file" : "folder";
            var wanted = IsFolder ? "folder" : "file";
            throw new BadRequestException(
                $"{path} is a {found}, and the output is a {wanted}. Choose another name."
            );
        }

        try
        {
            using var probe = NewScratch();
            File.WriteAllBytes(probe.Path, [0]);
        }
        catch (Exception error) when (OutputFaults.Covers(error))
        {
            throw OutputFaults.Of(error, path);
        }
    }

    /// <param name="write">Makes the file, or fills the folder, at the path that it is given.</param>
    public async Task WriteAsync(Func<string, Task> write, CancellationToken cancellation)
    {
        try
        {
            await WriteWholeAsync(write, cancellation);
        }
        catch (Exception error)
            when (DiskFullException.IsCause(error) || error is UnauthorizedAccessException)
        {
            throw OutputFaults.Of(error, path);
        }
    }

    private async Task WriteWholeAsync(Func<string, Task> write, CancellationToken cancellation)
    {
        using var scratch = NewScratch();
        if (format.IsSequence)
        {
            Directory.CreateDirectory(scratch.Path);
        }

        await write(scratch.Path);
        cancellation.ThrowIfCancellationRequested();
        if (!IsFolder)
        {
            var file = format.IsSequence ? Directory.GetFiles(scratch.Path).Single() : scratch.Path;
            File.Move(file, Path, overwrite: true);
        }
        else if (Directory.Exists(Path))
        {
            ReplaceFrames(scratch.Path);
        }
        else
        {
            Directory.Move(scratch.Path, Path);
        }
    }

    [GeneratedRegex(@"^frame[0-9]{5,}(\.[a-z]+)\z")]
    private static partial Regex FrameName();

    /// <summary>The folder may hold a user's other files, so it is not replaced as a whole.</summary>
    private void ReplaceFrames(string fresh)
    {
        var stale = new DirectoryInfo(Path)
            .EnumerateFiles()
            .Where(file => isWholeStory && IsNameOfFrame(file.Name, format))
            .ToDictionary(file => file.Name);
        foreach (var frame in new DirectoryInfo(fresh).GetFiles())
        {
            stale.Remove(frame.Name);
            frame.MoveTo(System.IO.Path.Combine(Path, frame.Name), overwrite: true);
        }

        foreach (var frame in stale.Values)
        {
            frame.Delete();
        }
    }
}
