using System.Reflection;
using System.Xml.Linq;

namespace FrameFarm.Cli.Tests.Architecture;

/// <summary>Holds the layers that docs/architecture.md describes.</summary>
public class ArchitectureTests
{
    private const int WidestLine = 120;

    private static readonly string[] Engine = ["Bundles", "Animation", "Html", "Media", "Playback"];

    private static readonly string[] Farm = ["Bundles", "Media", "Client", "Client.Orleans", "Farm"];

    /// <summary>Every project may use Limits.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Limits"] = [],
        ["Bundles"] = [],
        ["Animation"] = [],
        ["Html"] = [],
        ["Encoder"] = [],
        ["Media"] = ["Bundles", "Encoder"],

        ["Playback"] = ["Bundles", "Animation", "Html", "Media"],
        ["Compiling"] = Engine,
        ["ABeamer"] = [.. Engine, "Compiling"],
        ["Native"] = [.. Engine, "Compiling"],
        ["Stories"] = [.. Engine, "Compiling", "ABeamer", "Native"],
        ["Chromium"] = [.. Engine, "Compiling", "Stories"],
        ["Scripting"] = [.. Engine, "Compiling", "ABeamer", "Stories", "Chromium"],

        ["Client"] = ["Bundles"],
        ["Client.Orleans"] = ["Bundles", "Media", "Client"],
        ["Farm"] = ["Bundles", "Media", "Client", "Client.Orleans"],
        ["Authoring"] = [.. Farm, "Stories", "Compiling", "Native", "Animation"],
        ["Server"] = [.. Farm, "Stories", "Playback", "Compiling", "Chromium", "ServiceDefaults"],
        ["Cli"] = [.. Farm, "Stories", "Playback", "Compiling", "Chromium", "Scripting", "Server"],
    };

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Repository.PathOf("src")).Select(NameOf)];

    /// <summary>
    /// A project file's references pass theirs on, so what the compiled code really uses is checked too.
    /// </summary>
    [Theory, MemberData(nameof(Projects))]
    public void Projects_depend_one_way(string project)
    {
        var declared = XDocument
            .Load(Path.Combine(FolderOf(project), $"FrameFarm.{project}.csproj"))
            .Descendants("ProjectReference")
            .Where(reference => !IsPackageOnly(reference))
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));
        var used = AssemblyOf(project)
            .GetReferencedAssemblies()
            .Select(assembly => assembly.Name!)
            .Where(name => name.StartsWith("FrameFarm.", StringComparison.Ordinal));
        Assert.Subset(
            MayUse[project].Append("Limits").ToHashSet(),
            declared.Concat(used).Select(NameOf).ToHashSet()
        );
    }

    [Theory, MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_listed_before_it(string project)
    {
        var folders = new ProjectFolders(FolderOf(project), AssemblyOf(project).Location);
        var order = folders.Listed;
        Assert.Equal(folders.WithCode.Order(), order.Order());

        var backwards = folders
            .Uses()
            .Where(use => RankOf(use.To) > RankOf(use.From))
            .Select(use => $"{use.From} uses {use.To}: {use.Example}")
            .Distinct()
            .Order();
        Assert.True(!backwards.Any(), string.Join('\n', backwards));

        int RankOf(string folder) => order.IndexOf(ProjectFolders.TopOf(folder));
    }

    [Theory, MemberData(nameof(Projects))]
    public void No_folder_at_any_depth_is_in_a_cycle(string project)
    {
        var uses = new ProjectFolders(FolderOf(project), AssemblyOf(project).Location).Uses();
        uses = [.. uses.Where(use => use.From != use.To).DistinctBy(use => (use.From, use.To))];

        // A use that nothing leads to, or that leads nowhere, is in no cycle. Only cycles outlast their
        // removal.
        int count;
        do
        {
            count = uses.Count;
            uses = uses.FindAll(use =>
                uses.Exists(next => next.From == use.To) && uses.Exists(before => before.To == use.From)
            );
        } while (uses.Count < count);

        Assert.True(uses.Count == 0, string.Join('\n', uses));
    }

    /// <summary>Two types were released as Transition, and keep that name.</summary>
    [Fact]
    public void No_two_types_share_a_name()
    {
        var shared =
            from project in Directory.GetDirectories(Repository.PathOf("src"))
            from type in new ProjectFolders(project, AssemblyOf(NameOf(project)).Location).Types
            group type by type.Split('.')[^1] into alike
            where alike.Count() > 1
            select alike.Key;
        Assert.Equal(["Transition"], shared);
    }

    /// <summary>The formatter cannot break a string or a comment.</summary>
    [Fact]
    public void No_line_is_too_wide()
    {
        var wide =
            from folder in new[] { "src", "tests", "benchmarks", "examples", "AppHost", "ServiceDefaults" }
            from file in Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
            from line in File.ReadLines(file).Index()
            where line.Item.Length > WidestLine
            select $"{file}:{line.Index + 1}";
        Assert.True(!wide.Any(), string.Join('\n', wide));
    }

    /// <summary>
    /// Such a reference only passes a package on to users. Were the code to use it, the compiled code would
    /// show.
    /// </summary>
    private static bool IsPackageOnly(XElement reference) =>
        (string?)reference.Attribute("PackageOnly") == "true";

    private static string FolderOf(string project) => Repository.PathOf("src", $"FrameFarm.{project}");

    private static Assembly AssemblyOf(string project) => Assembly.Load($"FrameFarm.{project}");

    private static string NameOf(string project) => Path.GetFileName(project)["FrameFarm.".Length..];
}
