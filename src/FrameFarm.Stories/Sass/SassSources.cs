using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Sass;

/// <summary>A Sass file and all that it loads, read by the rules for any file of a story.</summary>
internal sealed partial class SassSources
{
    private static readonly string[] Extensions = [".scss", ".sass", ".css"];

    private readonly SortedDictionary<string, string> _texts = new(StringComparer.Ordinal);

    private SassSources(string entry) => Entry = entry;

    /// <summary>
    /// Its path from the story's folder, with the extension in the lower case that Sass wants.
    /// </summary>
    public string Entry { get; }

    /// <summary>By their paths from the story's folder.</summary>
    public IReadOnlyDictionary<string, string> Texts => _texts;

    /// <summary>
    /// No fewer folders than any path in them climbs, even if it is taken from the top one.
    /// </summary>
    public int Climb { get; private set; }

    /// <summary>They may load a file whose name only Sass can work out.</summary>
    public bool MayLoadOthers { get; private set; }

    public string Hash =>
        Bundle.HashOf(
            Encoding.UTF8.GetBytes(
                Entry
                    + string.Concat(_texts.Select(file => $"\0{file.Key}\0{file.Value.Length}\0{file.Value}"))
            )
        );

    /// <param name="read">
    /// Gives the file at exactly this path from the story's folder, if there is one.
    /// </param>
    /// <exception cref="StoryException">A file's encoding is in doubt.</exception>
    public static SassSources Gather(
        string url,
        ReadOnlyMemory<byte> content,
        Func<string, ReadOnlyMemory<byte>?> read,
        Budget budget
    )
    {
        var sources = new SassSources(Path.ChangeExtension(url, Path.GetExtension(url).ToLowerInvariant()));
        var tried = new HashSet<string> { sources.Entry };
        var unread = new Queue<(string Path, ReadOnlyMemory<byte> Content)>([(sources.Entry, content)]);
        while (unread.TryDequeue(out var file))
        {
            foreach (var path in sources.Add(file.Path, file.Content, budget).Where(tried.Add))
            {
                if (read(path) is { } found)
                {
                    budget.Limits.CheckSoFar(Limit.BundleFiles, sources._texts.Count + unread.Count + 1);
                    unread.Enqueue((path, found));
                }
            }
        }

        return sources;
    }

    private static int ClimbOf(string path) => path.Split('/').TakeWhile(segment => segment == "..").Count();

    /// <summary>See https://sass-lang.com/documentation/at-rules/use/#finding-the-module.</summary>
    private static string[] FilesMeantBy(string path)
    {
        var folder = Resources.FolderOf(path);
        var name = path[folder.Length..];
        string[] stems = [path, $"{folder}_{name}"];
        if (Extensions.Contains(Path.GetExtension(name)))
        {
            return stems;
        }

        var files =
            from stem in stems.Append($"{path}/index").Append($"{path}/_index")
            from forImport in (string[])["", ".import"]
            from extension in Extensions
            select stem + forImport + extension;
        return [.. files];
    }

    /// <summary>
    /// A rule that loads files, with their URLs. One in a comment matches too, which does no harm.
    /// </summary>
    [GeneratedRegex(
        """
            (@use|@forward|@import|load[-_]css\s*\(\s*(\$url\s*:)?)
            (?> [\s,]+ | /\*[\s\S]{0,999}?\*/ | //.* | url\([^)\n]*\) | "(?<url>[^"\n]*)" | '(?<url>[^'\n]*)'
              | (?<=(import|,)[ \t]{1,9})(?<url>[\w./-]+) )*
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Load();

    /// <summary>Gives the paths that Sass may look for on the file's behalf.</summary>
    private IEnumerable<string> Add(string path, ReadOnlyMemory<byte> content, Budget budget)
    {
        budget.Limits.Check(Limit.StorySize, content.Length);
        var text = _texts[path] = TextFile.Decode(content.Span, path);
        Climb = Math.Max(Climb, path.Count('/'));
        foreach (Match load in Load().Matches(text))
        {
            MayLoadOthers |= load.Value.StartsWith("load", StringComparison.Ordinal);
            foreach (Capture url in load.Groups["url"].Captures)
            {
                budget.Check();
                if (url.Value is ['/' or '#', ..] or "" || url.Value.Contains(':'))
                {
                    continue;
                }

                Climb = Math.Max(Climb, ClimbOf(Resources.Resolve("", url.Value)));
                foreach (var file in FilesMeantBy(Resources.Resolve(Resources.FolderOf(path), url.Value)))
                {
                    yield return file;
                }
            }
        }
    }
}
