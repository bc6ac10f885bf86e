using Microsoft.Win32.SafeHandles;

namespace FrameFarm.Media.Processes;

/// <summary>
/// Bytes in a file that a child process can open and seek in, for as long as this object lives. On Linux the file has no name, so
/// nothing is left behind however this process ends.
/// </summary>
internal sealed class PrivateCopy
{
    private readonly SafeFileHandle _file;
    private readonly string _name = System.IO.Path.GetTempFileName();

    public PrivateCopy(ReadOnlySpan<byte> content)
    {
        var options = OperatingSystem.IsLinux() ? FileOptions.None : FileOptions.DeleteOnClose;
        _file = File.OpenHandle(_name, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, options);
        if (OperatingSystem.IsLinux())
        {
            File.Delete(_name);
        }

        RandomAccess.Write(_file, content, 0);
    }

    public string Path => OperatingSystem.IsLinux() ? $"/proc/{Environment.ProcessId}/fd/{_file.DangerousGetHandle()}" : _name;
}
