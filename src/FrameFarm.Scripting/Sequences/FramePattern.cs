using System.Globalization;
using System.Text.RegularExpressions;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Sequences;

/// <summary>The names of numbered frames, such as <c>story-frames/frame%05d.png</c>.</summary>
internal sealed partial class FramePattern
{
    public const string DefaultName = "frame%05d.png";

    private readonly string _before;
    private readonly string _after;
    private readonly int _digits;

    /// <param name="origin">What is blamed for a pattern that is wrong.</param>
    /// <exception cref="StoryException">
    /// The file's name has no place for a number, or is not a PNG's.
    /// </exception>
    public FramePattern(string pattern, string origin)
    {
        Folder = Path.GetDirectoryName(pattern) is { Length: > 0 } folder ? folder : ".";
        Name = Path.GetFileName(pattern);
        if (Parts().Match(Name) is not { Success: true, Groups: var parts })
        {
            var message = $"\"{pattern}\" is no pattern for frames. Write one such as out/{DefaultName}.";
            throw new StoryException(new Diagnostic(origin, message));
        }

        _before = parts[1].Value;
        _after = parts[3].Value;
        _digits = parts[2].Success ? int.Parse(parts[2].Value, CultureInfo.InvariantCulture) : 1;
    }

    public string Folder { get; }

    public string Name { get; }

    public string PathOf(int frame) =>
        Path.Combine(Folder, _before + frame.ToString($"D{_digits}", CultureInfo.InvariantCulture) + _after);

    /// <summary>The numbers of the frames that exist, in order.</summary>
    public List<int> Existing() =>
        !Directory.Exists(Folder)
            ? []
            : [.. Directory.EnumerateFiles(Folder).Select(NumberOf).OfType<int>().Order()];

    [GeneratedRegex(@"^([^%]*)%(?:0([1-9]))?d([^%]*\.png)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Parts();

    private int? NumberOf(string path)
    {
        var name = Path.GetFileName(path);
        if (name.Length <= _before.Length + _after.Length)
        {
            return null;
        }

        var digits = name[_before.Length..^_after.Length];
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var frame))
        {
            return null;
        }

        // Writing the name again checks what stands round the number, and its padding.
        return Path.GetFileName(PathOf(frame)) == name ? frame : null;
    }
}
