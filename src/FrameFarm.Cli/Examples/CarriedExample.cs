using FrameFarm.Farm.Jobs;

namespace FrameFarm.Cli.Examples;

/// <summary>A folder of examples/ that the tool carries, for a new story to start from.</summary>
/// <param name="Next">The command that renders it, from inside its folder.</param>
internal sealed record CarriedExample(string Name, string Next = "framefarm render . -o story.mp4")
{
    private const string Trusted = "framefarm render . --trusted -o story.mp4";

    /// <summary>The examples in C# are left out, since they build only inside the repository.</summary>
    public static IReadOnlyList<CarriedExample> All { get; } =
    [
        new("acts"),
        new("advert"),
        new("branching", "framefarm render . -o player.html"),
        new("chart"),
        new("countdown", Trusted),
        new("greeting"),
        new("gsap", Trusted),
        new("hello"),
        new("hyperframes", Trusted),
        new("lottie", "framefarm render receipt.yaml --trusted -o story.mp4"),
        new("lower-third", "framefarm render . -o title.mov"),
        new("page-scene", Trusted),
        new("social", "bash make-media && framefarm render . -o story.mp4"),
        new("three", Trusted),
        new("year-in-review", "framefarm render . --data customers.xlsx -o 'out/{{row}}.mp4'"),
    ];

    public static string Names => string.Join(", ", All.Select(example => example.Name));

    private string Prefix => $"examples/{Name}/";

    /// <exception cref="BadRequestException">There is none of that name.</exception>
    public static CarriedExample Find(string name) =>
        All.FirstOrDefault(example => example.Name == name)
        ?? throw new BadRequestException($"--from: there is no example \"{name}\". Choose from {Names}.");

    public void WriteTo(string folder)
    {
        var assembly = typeof(CarriedExample).Assembly;
        foreach (var resource in assembly.GetManifestResourceNames())
        {
            // A build on Windows names the resources with its own separator.
            var name = resource.Replace('\\', '/');
            if (!name.StartsWith(Prefix, StringComparison.Ordinal))
            {
                continue;
            }

            var path = Path.Combine(folder, name[Prefix.Length..]);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var content = assembly.GetManifestResourceStream(resource)!;
            using var file = File.Create(path);
            if (name.EndsWith(".yaml", StringComparison.Ordinal))
            {
                CopyWithoutRepository(content, file);
            }
            else
            {
                content.CopyTo(file);
            }
        }
    }

    /// <summary>A story's comments point to the repository's schema, and to its own folder there.</summary>
    private void CopyWithoutRepository(Stream story, Stream copy)
    {
        using var reader = new StreamReader(story);
        using var writer = new StreamWriter(copy) { NewLine = "\n" };
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith("# yaml-language-server:", StringComparison.Ordinal))
            {
                writer.WriteLine(line.Replace(Prefix, "").Replace(Prefix[..^1], "."));
            }
        }
    }
}
