using System.Text.RegularExpressions;

namespace FrameFarm.Cli.Tests.Manual;

/// <summary>A block of code in the README or under docs/.</summary>
/// <param name="Place">Its page and line.</param>
/// <param name="Lead">The prose between the block before and this one.</param>
internal sealed partial record Snippet(string Place, string Language, string Text, string Lead)
{
    public static string[] Pages { get; } =
    [
        "README.md",
        .. Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order(),
    ];

    public static Snippet[] All { get; } = [.. Pages.SelectMany(On)];

    public static TheoryData<string> PlacesOf(Func<Snippet, bool> isWanted) =>
        [.. All.Where(isWanted).Select(snippet => snippet.Place)];

    public static Snippet At(string place) => All.Single(snippet => snippet.Place == place);

    /// <summary>
    /// The arguments of each <c>framefarm</c> command in a text, as a shell would split them.
    /// </summary>
    public static string[][] CommandsIn(string text) =>
        [
            .. Command()
                .Matches(text)
                .Select(command =>
                    Word()
                        .Matches(command.Groups["arguments"].Value)
                        .TakeWhile(word => !word.Value.StartsWith('#'))
                        .Select(word => word.Groups["text"].Value)
                        .ToArray()
                ),
        ];

    public static IEnumerable<Snippet> On(string page)
    {
        var text = File.ReadAllText(Repository.PathOf(page));
        var leadStart = 0;
        foreach (Match block in Block().Matches(text))
        {
            yield return new Snippet(
                $"{page}:{text.AsSpan(0, block.Index).Count('\n') + 1}",
                block.Groups["language"].Value,
                block.Groups["text"].Value,
                text[leadStart..block.Index]
            );
            leadStart = block.Index + block.Length;
        }
    }

    [GeneratedRegex(
        @"^ *```(?<language>\w*)\n(?<text>.*?)^ *```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();

    [GeneratedRegex(@"^ *(\./)?framefarm (?<arguments>.*)", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex("""'(?<text>[^']*)'|"(?<text>[^"]*)"|(?<text>\S+)""")]
    private static partial Regex Word();
}
