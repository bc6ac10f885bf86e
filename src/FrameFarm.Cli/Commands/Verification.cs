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

    private readonly SortedSet<int> _compared = [];
    private readonly SortedDictionary<int, string> _pictures = [];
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

    public bool HasDifferences => _pictures.Count > 0;

    public void Watch(ProjectOptions loader)
    {
        loader.OnComparison = comparison => _compared.Add(comparison.Frame);
        loader.OnDifference = WritePicture;
    }

    /// <summary>A picture from an earlier check would pass for a difference that is still there.</summary>
    public void RemoveFormerPictures()
    {
        var present = Directory.Exists(_folder) ? Directory.GetFiles(_folder) : [];
        foreach (
            var file in present
                .Except(_pictures.Values)
                .Where(file => PictureName().IsMatch(Path.GetFileName(file)))
        )
        {
            File.Delete(file);
        }
    }

    public void Print()
    {
        var compared = $"Compared {Messages.Count(_compared.Count, "frame")} with Chromium's";
        Console.WriteLine(
            (_compared.Count, _pictures.Count) switch
            {
                (0, _) => "Chromium paints every frame, so there is none to compare.",
                (_, 0) => $"{compared}, and none differs.",
                (_, 1) => $"{compared}, and 1 differs:",
                (_, var count) => $"{compared}, and {count} differ:",
            }
        );
        foreach (var (frame, picture) in _pictures)
        {
            Console.WriteLine($"  frame {frame}: {picture}");
        }
    }

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteNumber("compared", _compared.Count);
        json.WriteArray("samples", _compared, frame => json.WriteNumberValue(frame));
        json.WriteArray("differences", _pictures, difference =>
        {
            json.WriteStartObject();
            json.WriteNumber("frame", difference.Key);
            json.WriteString("picture", difference.Value);
            json.WriteEndObject();
        });
    }

    [GeneratedRegex(@"^differs-[0-9]{5,}\.png$")]
    private static partial Regex PictureName();

    private void WritePicture(Comparison comparison, Frame skia, Frame chromium)
    {
        var path = Path.Combine(_folder, FormattableString.Invariant($"differs-{comparison.Frame:D5}.png"));
        var png = SideBySide.Draw(comparison.Frame, skia, chromium);
        WholeFile.Write(path, file => file.Write(png), _cancellation);
        _pictures[comparison.Frame] = path;
    }
}
