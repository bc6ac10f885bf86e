using System.Reflection;
using System.Xml.Linq;

namespace FrameFarm.Cli.Tests;

public class ArchitectureTests
{
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Limits"] = [],
        ["Animation"] = [],
        ["Html"] = [],
        ["Media"] = [],
        ["Stories"] = ["Animation", "Html", "Media"],
        ["Scripting"] = ["Stories", "Animation", "Html", "Media"],
        ["Farm"] = ["Stories", "Media"],
        ["Authoring"] = ["Farm", "Stories", "Media", "Animation"],
        ["Server"] = ["Farm", "Stories", "Media", "ServiceDefaults"],
        ["Cli"] = ["Server", "Scripting", "Farm", "Stories", "Media"],
    };

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Repository.PathOf("src")).Select(folder => NameOf(folder))];

    /// <summary>
    /// A project file's references pass theirs on, so what the compiled code really uses is checked too.
    /// </summary>
    [Theory, MemberData(nameof(Projects))]
    public void Dependencies_point_one_way(string project)
    {
        var declared = XDocument
            .Load(Repository.PathOf("src", $"FrameFarm.{project}", $"FrameFarm.{project}.csproj"))
            .Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));
        var used = Assembly
            .Load($"FrameFarm.{project}")
            .GetReferencedAssemblies()
            .Select(assembly => assembly.Name!)
            .Where(name => name.StartsWith("FrameFarm.", StringComparison.Ordinal));
        Assert.Subset(
            MayUse[project].Append("Limits").ToHashSet(),
            declared.Concat(used).Select(NameOf).ToHashSet()
        );
    }

    private static string NameOf(string project) => project[(project.LastIndexOf('.') + 1)..];
}
