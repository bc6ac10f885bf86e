using System.Runtime.InteropServices;
using FrameFarm.Media.Video.X264;

namespace FrameFarm.Farm.Rendering;

internal static class ProcessorTime
{
    /// <summary>RUSAGE_CHILDREN, on Linux and macOS alike.</summary>
    private const int Children = -1;

    /// <summary>
    /// That of this process, of its encoders, and, except on Windows, of the others that it has started and seen end.
    /// </summary>
    public static double Seconds =>
        Environment.CpuUsage.TotalTime.TotalSeconds + SecondsOfChildren() + EncoderProcess.SecondsOfRunning;

    private static double SecondsOfChildren()
    {
        if (OperatingSystem.IsWindows() || !Environment.Is64BitProcess)
        {
            return 0;
        }

        // The record starts with the user's and the system's time, each as seconds and microseconds. On macOS
        // only the lower half of the microseconds is set.
        var usage = new long[18];
        return GetResourceUsage(Children, usage) == 0
            ? usage[0] + usage[2] + (((int)usage[1] + (int)usage[3]) / 1e6)
            : 0;
    }

    [
        DllImport("libc", EntryPoint = "getrusage"),
        DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)
    ]
    private static extern int GetResourceUsage(int who, [Out] long[] usage);
}
