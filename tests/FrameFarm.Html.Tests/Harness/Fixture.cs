using System.Drawing;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FrameFarm.Html.Tests.Harness;

/// <summary>A page, what its <c>fixture</c> meta element asks for, and what Chromium made of it.</summary>
internal sealed partial class Fixture(string path)
{
    private readonly string _settings = SettingsPattern().Match(File.ReadAllText(path)).Groups[1].Value;

    public bool HasPicture => !_settings.Contains("boxes-only", StringComparison.Ordinal);

    public bool ExpectsWarnings => _settings.Contains("warns", StringComparison.Ordinal);

    public Page Open() =>
        SizePattern().Match(_settings) is { Success: true, Groups: [_, var width, var height] }
            ? TestPage.OpenFile(path, Number(width), Number(height))
            : TestPage.OpenFile(path);

    public Snapshot ReadPicture() => Snapshot.Read(Path.ChangeExtension(path, "chromium.png"));

    /// <summary>Each box under a selector for its element, in document order.</summary>
    public List<(string Selector, RectangleF Box)> ReadBoxes()
    {
        var file = Path.ChangeExtension(path, "chromium.json");
        var hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))[..16];
        using var capture = File.Exists(file) ? JsonDocument.Parse(File.ReadAllBytes(file)) : null;
        if (capture is null || capture.RootElement.GetProperty("hash").GetString() != hash)
        {
            throw new InvalidOperationException(
                $"Chromium has not seen {path} as it is now. Run scripts/fixtures."
            );
        }

        return
        [
            .. capture
                .RootElement.GetProperty("boxes")
                .EnumerateObject()
                .Select(entry => (entry.Name, ToRectangle(entry.Value))),
        ];
    }

    private static RectangleF ToRectangle(JsonElement box) =>
        new(box[0].GetSingle(), box[1].GetSingle(), box[2].GetSingle(), box[3].GetSingle());

    private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("<meta name=\"fixture\" content=\"([^\"]*)\"")]
    private static partial Regex SettingsPattern();

    [GeneratedRegex(@"(\d+)x(\d+)")]
    private static partial Regex SizePattern();
}
