using System.Globalization;

namespace FrameFarm.Cli.Tests.Browsers;

/// <summary>Looks at the processes that a command under test has started.</summary>
internal static class Processes
{
    public static List<int> Below(int parent) =>
        [.. ChildrenOf(parent).SelectMany(child => Below(child).Prepend(child))];

    /// <summary>Those in which pages run.</summary>
    public static List<int> RenderersBelow(int parent) => OfKind("renderer", parent);

    /// <param name="kind">As Chromium's <c>--type</c> names it.</param>
    public static List<int> OfKind(string kind, int parent) =>
        Below(parent).FindAll(id => Read($"/proc/{id}/cmdline").Contains($"--type={kind}"));

    /// <summary>One that has ended and waits to be reaped has no command line.</summary>
    public static bool IsRunning(int id) => Read($"/proc/{id}/cmdline") != "";

    public static Task SignalAsync(string signal, IEnumerable<int> ids) =>
        Tool.RunAsync(Tool.Describe("bash", "-c", $"kill -{signal} {string.Join(' ', ids)}"));

    private static IEnumerable<int> ChildrenOf(int parent) =>
        from folder in Directory.GetDirectories("/proc")
        let name = Path.GetFileName(folder)
        where name.All(char.IsAsciiDigit) && Read($"{folder}/status").Contains($"\nPPid:\t{parent}\n")
        select int.Parse(name, CultureInfo.InvariantCulture);

    private static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (IOException)
        {
            return "";
        }
    }
}
