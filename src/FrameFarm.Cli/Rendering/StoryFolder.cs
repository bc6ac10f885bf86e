using System.Text.RegularExpressions;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Cli.Rendering;

/// <summary>
/// Chooses the files to send with a story, whose folder may be someone's home. A file is chosen if a chosen
/// text or a value spells its path. It is in doubt if one only ends as its name does, as
/// <c>{{name}}.png</c> does.
/// </summary>
internal sealed partial class StoryFolder
{
    /// <summary>A folder with more is not searched to its end.</summary>
    private const int MostFiles = 50_000;

    /// <summary>What may stand round a path in YAML, JSON, HTML, CSS or a template.</summary>
    private static readonly char[] Delimiters = [.. " \t\r\n\"'`()<>{}[]=,;:|?#"];

    // csharpier-ignore
    private static readonly string[] Texts =
    [
        ".yaml", ".yml", ".json", ".html", ".htm", ".css", ".scss", ".sass", ".svg", ".js", ".mjs",
    ];

    private readonly string _storyName;
    private readonly Dictionary<string, FolderEntry> _others;
    private readonly SortedDictionary<string, FolderEntry> _chosen = new(StringComparer.Ordinal);
    private readonly HashSet<string> _endings = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="isOutput">Whether a full path is one that a render writes.</param>
    public StoryFolder(string storyFile, Func<string, bool> isOutput)
    {
        Root = Path.GetDirectoryName(Path.GetFullPath(storyFile))!;
        _storyName = Path.GetFileName(storyFile);
        _others = FolderContents
            .Of(Root)
            .Where(file => !isOutput(Path.GetFullPath(file.Name, Root)))
            .Take(MostFiles)
            .ToDictionary(file => file.Name);
        MayNeedMore = _others.Count == MostFiles;
        Choose(_storyName);
    }

    public string Root { get; }

    /// <summary>The story may read a file that is not even in doubt, such as one outside the folder.</summary>
    public bool MayNeedMore { get; private set; }

    public int ChosenCount => _chosen.Count;

    /// <summary>The names of the files that are not chosen, and that the story may be able to name.</summary>
    public HashSet<string> ListDoubtful() => [.. _others.Keys.Where(HasKnownEnding)];

    public Upload ToUpload() => Upload.FromFiles(() => _chosen.Values) with { Story = _storyName };

    /// <summary>Chooses a file, and those that it names.</summary>
    /// <param name="name">Its path from the folder.</param>
    public void Choose(string name)
    {
        var waiting = new Queue<string>([name]);
        while (waiting.TryDequeue(out var next))
        {
            var file = new FolderEntry(next, Path.GetFullPath(next, Root));
            _others.Remove(next);
            if (_chosen.TryAdd(next, file))
            {
                ListNamedIn(file.Path).ForEach(waiting.Enqueue);
            }
        }
    }

    /// <summary>Chooses the files that the values of variables name.</summary>
    public void ChooseNamedBy(IReadOnlySet<string> values)
    {
        foreach (var value in values)
        {
            // It may be the extension that a story adds to a name.
            _endings.Add($".{value}");
            Note(value, Root).ToList().ForEach(Choose);
        }

        // A pattern gives each row a file beside the one that it gave another row.
        var folders = _chosen.Keys.Select(Path.GetDirectoryName).ToHashSet();
        var beside = ListDoubtful().Where(name => folders.Contains(Path.GetDirectoryName(name)));
        beside.Where(IsNamedForValue).ToList().ForEach(Choose);

        bool IsNamedForValue(string name) =>
            values.Contains(Path.GetFileName(name))
            || values.Contains(Path.GetFileNameWithoutExtension(name));
    }

    private List<string> ListNamedIn(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (!Texts.Contains(extension) || new FileInfo(path).Length == 0)
        {
            return [];
        }

        if (extension is ".scss" or ".sass")
        {
            // Sass names the sheets that it uses without their extension.
            _endings.UnionWith([".scss", ".sass"]);
        }

        var text = File.ReadAllText(path);
        MayNeedMore |= RemoteFile().IsMatch(text);
        var words = text.Split(Delimiters, StringSplitOptions.RemoveEmptyEntries).Distinct();
        return
        [
            .. words.SelectMany(word => Note(Uri.UnescapeDataString(word), Path.GetDirectoryName(path)!)),
        ];
    }

    /// <summary>Keeps the ending of what may be a path, and gives the names of the files that it spells.</summary>
    /// <param name="from">The folder of the text that it is in.</param>
    private IEnumerable<string> Note(string word, string from)
    {
        if (word.Contains('\0'))
        {
            return [];
        }

        var path = word.Replace('\\', '/').TrimStart('/');
        if (Path.HasExtension(path))
        {
            _endings.Add(Path.GetFileName(path));
        }

        MayNeedMore |= path.Contains("../", StringComparison.Ordinal) && NameOf(from) is null;
        var names = new[] { NameOf(from), NameOf(Root) }.OfType<string>();
        return names.SelectMany(name => new[] { name, $"{name}/index.html" }).Where(_others.ContainsKey);

        string? NameOf(string folder) =>
            FolderContents.NameIn(Root, Path.GetFullPath(path, folder))?.TrimEnd('/');
    }

    private bool HasKnownEnding(string name)
    {
        var last = Path.GetFileName(name);
        return Enumerable.Range(0, last.Length).Any(start => _endings.Contains(last[start..]));
    }

    [GeneratedRegex(@"\b(src|href|url|import)\W{1,4}https?://(?!www\.w3\.org/)", RegexOptions.IgnoreCase)]
    private static partial Regex RemoteFile();
}
