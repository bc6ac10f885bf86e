namespace FrameFarm.Stories.Sass;

/// <summary>Finds the installed Sass.</summary>
internal static class SassProgram
{
    public const string Variable = "FRAMEFARM_SASS";

    private const string HowToGetOne =
        $"Install it with \"npm install --global sass\", name it in {Variable}, or use the compiled CSS.";

    /// <param name="sheet">The file that needs it.</param>
    /// <exception cref="StoryException">There is none.</exception>
    public static string Find(string sheet)
    {
        var named = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } value ? value : null;
        var candidates = named is null ? OnPath("sass") : OnPath(named).Prepend(named);
        if (candidates.FirstOrDefault(File.Exists) is { } program)
        {
            return Path.GetFullPath(program);
        }

        var lack = named is null ? "Sass is not installed" : $"{Variable} names {named}, which is not there";
        throw new StoryException(
            new Diagnostic(sheet, $"This style sheet needs Sass, and {lack}. {HowToGetOne}")
        );
    }

    private static IEnumerable<string> OnPath(string command)
    {
        // On Windows, npm installs a .cmd and Sass's own archive has a .bat.
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd", ".bat"] : [""];
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        return from folder in path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            from ending in endings
            select Path.Combine(folder, command + ending);
    }
}
