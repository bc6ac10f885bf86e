using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FrameFarm.Encoder;

/// <summary>
/// The memory into which the painter's process writes each picture. It is a file with no name, so nothing is
/// left of it however the two processes end.
/// </summary>
internal sealed unsafe partial class SharedPicture : IDisposable
{
    private readonly SafeFileHandle _file = new(CreateFileInMemory("picture", flags: 0), ownsHandle: true);
    private MemoryMappedViewAccessor? _view;

    /// <summary>Where another process of the same user can open it.</summary>
    public string Path => $"/proc/{Environment.ProcessId}/fd/{_file.DangerousGetHandle()}";

    public byte* Planes => (byte*)_view!.SafeMemoryMappedViewHandle.DangerousGetHandle();

    public void Resize(long length)
    {
        _view?.Dispose();
        RandomAccess.SetLength(_file, length);
        using var map = MemoryMappedFile.CreateFromFile(
            _file,
            mapName: null,
            length,
            MemoryMappedFileAccess.Read,
            HandleInheritability.None,
            leaveOpen: true
        );
        _view = map.CreateViewAccessor(0, length, MemoryMappedFileAccess.Read);
    }

    public void Dispose()
    {
        _view?.Dispose();
        _file.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "memfd_create", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int CreateFileInMemory(string name, uint flags);
}
