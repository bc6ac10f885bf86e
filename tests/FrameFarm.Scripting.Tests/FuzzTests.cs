using FrameFarm.Limits;
using FrameFarm.Scripting.Projects;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Tests;

public sealed class FuzzTests
{
    [Fact]
    public void Settings_are_read_or_refused()
    {
        using var folder = new TempFolder();
        string[] samples =
        [
            "// The size\n$abeamer-width: 640;\n$abeamer-height: 480px; "
                + "/* half */\n$abeamer-fps: 25;\n$abeamer-file: \"a b.html\";\n",
            "[abeamer]\n; The size\nwidth = 100\nheight=60\nout = 'frames/'\nreport = report.json\n",
            "{\"config\": {\"abeamer\": {\"width\": 100, \"height\": 60, \"fps\": 10, \"file\": \"index.html\"}}}",
        ];

        Fuzzer.Run(samples, count: 1000, text =>
            Fuzzer.Allowing<StoryException>(() =>
                Project.Find(
                    folder.Root,
                    LimitSet.Defaults,
                    folder.Write(text.StartsWith('{') ? "abeamer.json" : "abeamer.ini", text)
                )
            )
        );
    }
}
