using System.Reflection;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace FrameFarm.Cli.Tests.Upgrade;

public sealed class ReleasedAssemblyTests
{
    private static readonly string Program = Release.PathOf("assemblies/Released.Program.dll");

    public static TheoryData<string> Libraries { get; } =
    [
        "FrameFarm.Animation",
        "FrameFarm.Authoring",
        "FrameFarm.Farm",
        "FrameFarm.Html",
        "FrameFarm.Media",
        "FrameFarm.Stories",
    ];

    [Fact]
    public async Task A_plugin_built_against_the_release_draws_what_it_drew()
    {
        await using var place = new Workplace();

        var result = await place.JsonAsync(
            "render",
            Release.PathOf("sources/plugin"),
            "--plugin",
            Release.Plugin,
            "-o",
            "frames/",
            "--json"
        );

        Assert.Empty(result["warnings"]!.AsArray());
        Release.AssertFrames("bundles/plugin.frames.zip", Release.ReadFolder(place.Folder.PathOf("frames")));
    }

    [Fact]
    public async Task A_plugin_built_against_the_release_blames_a_parameter_by_its_place()
    {
        await using var place = new Workplace();
        place.Folder.Write(
            "story.yaml",
            """
            plugins: [{id: released.kit}]
            scenes:
              - html: <canvas></canvas>
                steps: [{selector: canvas, tasks: [{handler: meter, params: {color: mud}}]}]
            """
        );

        var result = await place.RunAsync("check", "story.yaml", "--plugin", Release.Plugin);

        Assert.Equal(2, result.Status);
        Assert.Matches(@"story\.yaml:4:73: .*params\.color: Write the colour as #rrggbb\.", result.Errors);
    }

    [Fact]
    public async Task A_program_built_against_the_release_renders_what_it_rendered()
    {
        using var folder = new TempFolder();
        var render = Assembly
            .LoadFrom(Program)
            .GetType("Released.Program.Program")!
            .GetMethod("RenderAsync")!;

        var outcome = await (Task<string>)render.Invoke(null, [folder.PathOf("frames/")])!;

        Assert.Equal(
            $"Succeeded, {Release.Frames("bundles/answered.frames.zip").Count} frames, 0 warnings",
            outcome
        );
        Release.AssertFrames("bundles/answered.frames.zip", Release.ReadFolder(folder.PathOf("frames")));
    }

    [Theory]
    [InlineData("Released.Kit.dll")]
    [InlineData("Released.Program.dll")]
    public void Each_type_and_member_that_an_old_assembly_refers_to_is_found(string name)
    {
        var path = Release.PathOf($"assemblies/{name}");
        var module = Assembly.LoadFrom(path).ManifestModule;
        using var metadata = ModuleDefinition.ReadModule(path);
        var types = metadata.GetTypeReferences().Where(IsOurs).ToList();
        var members = metadata.GetMemberReferences().Where(member => IsOurs(member.DeclaringType)).ToList();

        Assert.NotEmpty(types);
        Assert.NotEmpty(members);
        Assert.All(types, type => Assert.True(module.ResolveType(type.MetadataToken.ToInt32()).IsVisible));
        Assert.All(members, member => AssertReachable(module.ResolveMember(member.MetadataToken.ToInt32())));

        // Loading its own types fails if a base class or an interface has gained an abstract member.
        Assert.NotEmpty(module.GetTypes());
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    public void Each_released_type_is_found_by_its_old_assembly_qualified_name(string library)
    {
        // A type is a line with no member's arrow. Those of the release have at most one type parameter.
        var names = ReleasedApi(library)
            .Where(line => !line.Contains(" -> ", StringComparison.Ordinal))
            .Select(line =>
                $"{line.Replace("<T>", "`1", StringComparison.Ordinal)}, {library}, Version=0.1.0.0"
            )
            .ToList();

        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.True(Type.GetType(name, throwOnError: true)!.IsPublic));
    }

    /// <summary>
    /// The build holds today's lists to today's code, but cannot tell that a line was taken from both.
    /// </summary>
    [Theory]
    [MemberData(nameof(Libraries))]
    public void Each_released_member_is_still_listed_as_public(string library)
    {
        var listed = Directory
            .GetFiles(Repository.PathOf("src"), "PublicAPI.*.txt", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines)
            .Select(line => Regex.Replace(line, @" \(forwarded, contained in .*\)$", ""));

        Assert.Empty(ReleasedApi(library).Except(listed));
    }

    private static IEnumerable<string> ReleasedApi(string library) =>
        File.ReadLines(Release.PathOf($"api/{library}.txt")).Where(line => !line.StartsWith('#'));

    private static bool IsOurs(TypeReference type) =>
        type.Scope.Name.StartsWith("FrameFarm.", StringComparison.Ordinal);

    /// <summary>Reflection also finds what has become internal, which the old code could not call.</summary>
    private static void AssertReachable(MemberInfo? member) =>
        Assert.True(
            member
                is MethodBase { IsPublic: true }
                    or MethodBase { IsFamily: true }
                    or FieldInfo { IsPublic: true }
        );
}
