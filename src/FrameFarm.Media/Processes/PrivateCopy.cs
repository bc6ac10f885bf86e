using Microsoft.Win32.SafeHandles;

namespace FrameFarm.Media.Processes;

/// <summary>
/// Bytes in a file that a child process can open and seek in, for as long as this object lives. Where there
/// is a <c>/proc</c> the file has no name, so nothing is left behind however this process ends. Elsewhere
/// only a kill leaves it.
/// </summary>
internal sealed class PrivateCopy
{
    private static readonly Lazy<string> Folder = new(MakeFolder);

    private readonly SafeFileHandle? _nameless;

    public PrivateCopy(ReadOnlySpan<byte> content)
        : this(content, hasProc: Directory.Exists($"/proc/{Environment.ProcessId}/fd")) { }

    public PrivateCopy(ReadOnlySpan<byte> content, bool hasProc)
    {
        if (!hasProc)
        {
            // It is not opened to be deleted on closing, since on Windows ffmpeg could then not open it too.
            Path = System.IO.Path.Combine(Folder.Value, $"{Guid.NewGuid():N}");
            File.WriteAllBytes(Path, content);
            return;
        }

        // The open handle keeps the bytes once the name is gone, and a child reaches them through /proc.
        var name = System.IO.Path.GetTempFileName();
        _nameless = File.OpenHandle(
            name,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.ReadWrite | FileShare.Delete
        );
        File.Delete(name);
        RandomAccess.Write(_nameless, content, 0);
        Path = $"/proc/{Environment.ProcessId}/fd/{_nameless.DangerousGetHandle()}";
    }

    ~PrivateCopy()
    {
        if (_nameless is null && Path is not null)
        {
            TryTo(() => File.Delete(Path));
        }
    }

    public string Path { get; }

    private static string MakeFolder()
    {
        var folder = Directory.CreateTempSubdirectory("framefarm-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => TryTo(() => folder.Delete(recursive: true));
        return folder.FullName;
    }

    private static void TryTo(Action remove)
    {
        try
        {
            remove();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A child may still have the file open, and the system clears its temporary folder in time.
        }
    }
}
