using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FrameFarm.Chromium.Playing;

/// <summary>
/// Joins the modules of the Scripts folder into one plain script, since only such a script can run before a
/// page's own. They use two forms only: <c>import { names } from</c>, and <c>export</c> before a declaration.
/// </summary>
internal static partial class PlayerScript
{
    public static string With(PlaySettings settings)
    {
        var script = new StringBuilder("(() => {\n\"use strict\";\nconst modules = {};\n");

        // Parsed as JSON, a variable that is called __proto__ stays a variable.
        var json = JsonSerializer.Serialize(settings, PlayJson.Options);
        script.Append("const settings = JSON.parse(").Append(JsonSerializer.Serialize(json)).Append(");\n");

        var linked = new HashSet<string>();
        foreach (var name in settings.Modules.Prepend("main.js"))
        {
            Link(name, script, linked);
        }

        return script.Append("})();").ToString();
    }

    private static void Link(string name, StringBuilder script, HashSet<string> linked)
    {
        if (!linked.Add(name))
        {
            return;
        }

        var source = Read(name);
        foreach (Match import in Import().Matches(source))
        {
            Link(import.Groups["file"].Value, script, linked);
        }

        var exported = string.Join(
            ", ",
            Export().Matches(source).Select(export => export.Groups["name"].Value)
        );
        var body = Export().Replace(source, "");
        body = Import()
            .Replace(body, import =>
                $"const {{{import.Groups["names"]}}} = modules['{import.Groups["file"]}'];"
            );
        script.Append("modules['").Append(name).Append("'] = (() => {\n").Append(body);
        script.Append("\nreturn {").Append(exported).Append("};\n})();\n");
    }

    private static string Read(string name)
    {
        var resource = typeof(PlayerScript).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidDataException($"The player has no module {name}.");
        using var reader = new StreamReader(resource);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(
        """^import (?:\{(?<names>[^}]*)\} from )?"\./(?<file>[\w.-]+)";""",
        RegexOptions.Multiline
    )]
    private static partial Regex Import();

    [GeneratedRegex(
        @"^export (?=(?:const|class|(?:async )?function\*?) (?<name>\w+))",
        RegexOptions.Multiline
    )]
    private static partial Regex Export();
}
