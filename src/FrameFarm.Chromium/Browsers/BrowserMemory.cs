using System.Globalization;

namespace FrameFarm.Chromium.Browsers;

/// <summary>Measures all of a browser's processes together, through Linux's <c>/proc</c>.</summary>
internal static class BrowserMemory
{
    /// <summary>Mapped files are left out, since all of its processes share the program's own.</summary>
    private static readonly string[] Counted = ["RssAnon:", "RssShmem:", "VmSwap:"];

    public static bool CanBeMeasured => OperatingSystem.IsLinux();

    /// <summary>The bytes that a process and all below it hold.</summary>
    public static long Of(int process) => OwnBytesOf(process) + ChildrenOf(process).Sum(Of);

    private static long OwnBytesOf(int process)
    {
        // A line is as in "RssAnon:     1234 kB".
        var kilobytes =
            from line in ReadOrEmpty(() => File.ReadAllLines($"/proc/{process}/status"))
            let fields = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            where fields.Length > 1 && Counted.Contains(fields[0])
            select long.Parse(fields[1], CultureInfo.InvariantCulture);
        return kilobytes.Sum() * 1024;
    }

    /// <summary>Each thread lists the children that it has started.</summary>
    public static IEnumerable<int> ChildrenOf(int process) =>
        from thread in ReadOrEmpty(() => Directory.GetDirectories($"/proc/{process}/task"))
        from line in ReadOrEmpty(() => File.ReadAllLines($"{thread}/children"))
        from child in line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        select int.Parse(child, CultureInfo.InvariantCulture);

    /// <summary>A process or a thread may end at any moment.</summary>
    private static string[] ReadOrEmpty(Func<string[]> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
