using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using FrameFarm.Html.Documents;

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
            Link(FileOf(import), script, linked);
        }

        var exported = Export().Matches(source).Select(export => export.Groups["name"].Value);
        var body = Import().Replace(Export().Replace(source, ""), LookUp);
        script.Append("modules['").Append(name).Append("'] = (() => {\n").Append(body);
        script.Append("\nreturn {").AppendJoin(", ", exported).Append("};\n})();\n");

        string FileOf(Match import) =>
            Resources.Resolve(Resources.FolderOf(name), import.Groups["file"].Value);

        string LookUp(Match import) => $"const {{{import.Groups["names"]}}} = modules['{FileOf(import)}'];";
    }

    private static string Read(string name)
    {
        // A resource's name has the separator of the system that built it.
        var assembly = typeof(PlayerScript).Assembly;
        var resource = assembly.GetManifestResourceStream(name)
            ?? assembly.GetManifestResourceStream(name.Replace('/', '\\'))
            ?? throw new InvalidDataException($"The player has no module {name}.");
        using var reader = new StreamReader(resource);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(
        """^import (?:\{(?<names>[^}]*)\} from )?"(?<file>\.[\w./-]+)";""",
        RegexOptions.Multiline
    )]
    private static partial Regex Import();

    [GeneratedRegex(
        @"^export (?=(?:const|class|(?:async )?function\*?) (?<name>\w+))",
        RegexOptions.Multiline
    )]
    private static partial Regex Export();
}
