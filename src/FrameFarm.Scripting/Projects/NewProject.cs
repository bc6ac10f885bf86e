using System.Globalization;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;

namespace FrameFarm.Scripting.Projects;

/// <summary>The files that a user starts from.</summary>
internal sealed record NewProject(int Width, int Height, int Fps)
{
    /// <summary>Makes it an ABeamer project, in place of a story in FrameFarm's own format.</summary>
    public bool HasScript { get; init; }

    /// <exception cref="Stories.StoryException">The size or the rate is out of range.</exception>
    public void WriteTo(string folder, LimitSet limits)
    {
        (string Name, string Value)[] blanks =
        [
            ("__WIDTH__", Checked(Width, "--width", (int)limits[Limit.Width])),
            ("__HEIGHT__", Checked(Height, "--height", (int)limits[Limit.Height])),
            ("__FPS__", Checked(Fps, "--fps", (int)limits[Limit.Fps])),
        ];
        var assembly = typeof(NewProject).Assembly;
        var kind = HasScript ? "script" : "story";
        foreach (var name in assembly.GetManifestResourceNames())
        {
            // A resource's name is its kind, and then its path in the project.
            if (name.Split('/', '\\') is not [var first, _, ..] parts || first != kind)
            {
                continue;
            }

            using var template = new StreamReader(assembly.GetManifestResourceStream(name)!);
            var text = template.ReadToEnd();
            foreach (var (blank, value) in blanks)
            {
                text = text.Replace(blank, value);
            }

            var file = new FileInfo(Path.Combine([folder, .. parts[1..]]));
            file.Directory!.Create();
            File.WriteAllText(file.FullName, text);
        }
    }

    private static string Checked(int number, string option, int most) =>
        new Datum((double)number, option).WholeNumber(1, most).ToString(CultureInfo.InvariantCulture);
}
