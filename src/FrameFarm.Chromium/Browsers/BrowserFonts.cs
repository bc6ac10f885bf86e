using System.Xml.Linq;
using FrameFarm.Html.Fonts;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Files;

namespace FrameFarm.Chromium.Browsers;

/// <summary>
/// Gives a browser its fonts under the names and in the order that Skia's side has, whatever the machine
/// prefers. https://www.freedesktop.org/software/fontconfig/fontconfig-user.html
/// </summary>
internal static class BrowserFonts
{
    /// <summary>A Han character, for asking which families are tried for those.</summary>
    private const int Ideograph = 0x4E00;

    private static readonly string[] HanLanguages = ["ja", "ko", "zh-cn", "zh-tw", "zh-hk"];

    // csharpier-ignore
    private static readonly string[] Aliases =
    [
        "Arial", "Helvetica", "Times", "Times New Roman", "Courier", "Courier New", "monospace",
    ];

    /// <summary>Elsewhere, Chromium asks the system for fonts in a way that cannot be redirected.</summary>
    public static bool CanBePrivate => OperatingSystem.IsLinux();

    /// <summary>
    /// Gives the path of fontconfig's settings for a browser, or null if the machine's must do.
    /// </summary>
    /// <param name="bundle">
    /// With one, the browser has its fonts and no others. Without, it has the machine's.
    /// </param>
    /// <exception cref="StoryException">The bundle's list of fonts is damaged.</exception>
    public static async Task<string?> ConfigureAsync(Bundle? bundle, BrowserFolder folder)
    {
        if (!CanBePrivate)
        {
            return null;
        }

        if (bundle is not null)
        {
            var record = RecordIn(bundle);
            List<string> families = [.. record.Faces.Select(face => face.Family)];
            return WriteSettings(folder, Unpack(bundle, record, folder), families, record.Fallbacks);
        }

        return await InstalledFonts.ListAsync() is { } installed
            ? WriteSettings(folder, PlacesOf(installed), installed.Families, installed.Families)
            : null;
    }

    /// <exception cref="StoryException">It is damaged.</exception>
    public static FontRecord RecordIn(Bundle bundle)
    {
        try
        {
            return new RecordedFonts(new BundledFiles(bundle).Read).Record;
        }
        catch (InvalidDataException error)
        {
            throw new StoryException(new Diagnostic("bundle", error.Message), error);
        }
    }

    private static List<XElement> PlacesOf(InstalledFonts installed) =>
        [
            .. installed.Folders.Select(folder => new XElement("dir", folder)),
            new("cachedir", "/var/cache/fontconfig"),
            new("cachedir", new XAttribute("prefix", "xdg"), "fontconfig"),
        ];

    /// <summary>Writes a bundle's fonts into a folder, and gives the settings that name them.</summary>
    private static List<XElement> Unpack(Bundle bundle, FontRecord record, BrowserFolder folder)
    {
        var fonts = Directory.CreateDirectory(folder.PathOf("fonts")).FullName;
        List<XElement> settings = [new("dir", fonts), new("cachedir", folder.PathOf("font-cache"))];
        foreach (var face in record.Faces)
        {
            // A file is named by its hash, which has been checked, and never by what the bundle calls it.
            if (bundle.Contents.Resources.TryGetValue(face.File, out var hash))
            {
                var file = Path.Combine(fonts, hash);
                WriteOnce(file, bundle.Blobs[hash]);
                settings.Add(Naming(file, face));
            }
        }

        return settings;
    }

    private static void WriteOnce(string file, ReadOnlyMemory<byte> content)
    {
        if (!File.Exists(file))
        {
            File.WriteAllBytes(file, content.Span);
        }
    }

    private static string WriteSettings(
        BrowserFolder folder,
        List<XElement> places,
        IReadOnlyList<string> families,
        IEnumerable<string> fallbacks
    )
    {
        var settings = new XElement("fontconfig", places, Aliases.Select(Alias), StandIns(families));
        settings.Add(HanLanguages.Select(FormsFor), Fallbacks(families, fallbacks), Smoothing());
        try
        {
            var path = folder.PathOf("fonts.conf");
            settings.Save(path);
            return path;
        }
        catch (ArgumentException error)
        {
            var message = "The name of one of its fonts has a control character. Make the bundle again.";
            throw new StoryException(new Diagnostic("bundle", message), error);
        }
    }

    /// <summary>A face may have stood in for another, as Arial does for Liberation Sans on macOS.</summary>
    private static XElement Naming(string file, RecordedFace face) =>
        Match(
            "scan",
            Test("file", new XElement("string", file)),
            Test("index", new XElement("int", face.Index)),
            AddFamilies([face.Family])
        );

    /// <summary>The browser asks for each generic family by its usual font, which may not be there.</summary>
    private static IEnumerable<XElement> StandIns(IReadOnlyList<string> families)
    {
        foreach (var generic in (string[])["serif", "sans-serif", "monospace"])
        {
            var choices = FamilyNames.Choices(FamilyNames.Parse(generic));
            if (choices.FirstOrDefault(families.Contains) is { } found && found != choices[0])
            {
                yield return Alias(choices[0], found);
            }
        }
    }

    private static XElement Alias(string name) => Alias(name, FamilyNames.Installed(FamilyNames.Parse(name)));

    private static XElement Alias(string name, string? family) =>
        new(
            "alias",
            new XAttribute("binding", "same"),
            new XElement("family", name),
            new XElement("prefer", new XElement("family", family))
        );

    private static XElement FormsFor(string language) =>
        Match(
            "pattern",
            Test("lang", new XElement("string", language)),
            AddFamilies(FamilyNames.Fallbacks(new(Ideograph, language)))
        );

    /// <summary>The first of these is also the system's own font.</summary>
    private static XElement Fallbacks(IReadOnlyList<string> families, IEnumerable<string> others)
    {
        var system = FamilyNames.Choices(FamilyNames.Parse("system-ui")).Where(families.Contains).Take(1);
        var usual = FamilyNames.Fallbacks(new FallbackRequest(Ideograph));
        return Match("pattern", AddFamilies(system.Union(usual).Union(others)));
    }

    private static XElement Smoothing() =>
        Match(
            "font",
            Edit("antialias", new XElement("bool", true)),
            Edit("rgba", new XElement("const", "none")),
            Edit("hintstyle", new XElement("const", "hintslight"))
        );

    private static XElement AddFamilies(IEnumerable<string> families) =>
        Edit(
            "family",
            new XAttribute("mode", "append_last"),
            new XAttribute("binding", "weak"),
            families.Select(family => new XElement("string", family))
        );

    private static XElement Match(string target, params XElement[] parts) =>
        new("match", new XAttribute("target", target), parts);

    private static XElement Test(string name, XElement value) =>
        new("test", new XAttribute("name", name), value);

    private static XElement Edit(string name, params object[] content) =>
        new("edit", new XAttribute("name", name), content);
}
