using System.Text.Json;
using System.Text.RegularExpressions;
using FrameFarm.Chromium.Verifying;
using FrameFarm.Cli.ABeamer;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Media;

namespace FrameFarm.Cli.Commands;

/// <summary>
/// Gathers what <c>check --verify</c> finds, and writes a picture of each frame that differs.
/// </summary>
internal sealed partial class Verification
{
    public const string UsualFolder = "differences";

    private readonly List<Comparison> _compared = [];

    /// <summary>By the path of each one's picture.</summary>
    private readonly OrderedDictionary<string, Comparison> _differences = [];
    private readonly string _folder;
    private readonly CancellationToken _cancellation;

    /// <param name="folder">Is made only if some frame differs.</param>
    public Verification(string folder, CancellationToken cancellation)
    {
        if (folder == "" || File.Exists(folder))
        {
            throw new BadRequestException(
                $"--output: \"{folder}\" is not a folder. Name one for the pictures."
            );
        }

        _folder = folder;
        _cancellation = cancellation;
    }

    public bool HasDifferences => _differences.Count > 0;

    public void Watch(ProjectOptions loader)
    {
        loader.OnComparison = _compared.Add;
        loader.OnDifference = WritePicture;
    }

    /// <summary>A picture from an earlier check would pass for a difference that is still there.</summary>
    public void RemoveFormerPictures()
    {
        var files = Directory.Exists(_folder) ? Directory.GetFiles(_folder) : [];
        var pictures = files.Where(file => PictureName().IsMatch(Path.GetFileName(file)));
        foreach (var former in pictures.Except(_differences.Keys))
        {
            File.Delete(former);
        }
    }

    public void Print()
    {
        var compared = $"Compared {Messages.Count(_compared.Count, "frame")} with Chromium's";
        Console.WriteLine(
            (_compared.Count, _differences.Count) switch
            {
                (0, _) => "Chromium paints every frame, so there is none to compare.",
                (_, 0) => $"{compared}, and none differs.",
                (_, 1) => $"{compared}, and 1 differs:",
                (_, var count) => $"{compared}, and {count} differ:",
            }
        );
        foreach (var (picture, difference) in _differences)
        {
            var ofPage = difference.Page is { } page ? $" of {Path.GetFileName(page)}" : "";
            Console.WriteLine(Messages.Printable($"  frame {difference.Frame}{ofPage}: {picture}"));
        }
    }

    public void WriteTo(Utf8JsonWriter json)
    {
        var samples = _compared.Where(comparison => comparison.Page is null);
        json.WriteNumber("compared", _compared.Count);
        json.WriteArray("samples", samples, sample => json.WriteNumberValue(sample.Frame));
        json.WriteArray("differences", _differences, difference =>
        {
            json.WriteStartObject();
            json.WriteNumber("frame", difference.Value.Frame);
            if (difference.Value.Page is { } page)
            {
                json.WriteString("page", page);
            }

            json.WriteString("picture", difference.Key);
            json.WriteEndObject();
        });
    }

    [GeneratedRegex(@"^differs-(.+-)?[0-9]{5,}\.png$", RegexOptions.ExplicitCapture)]
    private static partial Regex PictureName();

    private void WritePicture(Comparison comparison, Frame skia, Frame chromium)
    {
        var path = UnusedPathFor(comparison);
        var png = SideBySide.Draw(comparison.Frame, skia, chromium);
        WholeFile.Write(path, file => file.Write(png), _cancellation);
        _differences[path] = comparison;
    }

    /// <summary>Several scenes may show pages of one name.</summary>
    private string UnusedPathFor(Comparison comparison)
    {
        var stem = comparison.Page is { } page
            ? $"differs-{Path.GetFileNameWithoutExtension(page)}"
            : "differs";
        return Enumerable
            .Range(2, _differences.Count)
            .Select(nth => $"{stem}-{nth}")
            .Prepend(stem)
            .Select(name =>
                Path.Combine(_folder, FormattableString.Invariant($"{name}-{comparison.Frame:D5}.png"))
            )
            .First(path => !_differences.ContainsKey(path));
    }
}
