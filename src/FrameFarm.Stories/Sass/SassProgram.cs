namespace FrameFarm.Stories.Sass;

/// <summary>Finds the installed Sass.</summary>
internal static class SassProgram
{
    private const string Variable = "FRAMEFARM_SASS";

    public const string HowToGetOne =
        $"Install it with \"npm install --global sass\", name it in {Variable}, or use the compiled CSS.";

    private static string? Named =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } value ? value : null;

    public static string? Find()
    {
        var candidates = Named is { } named ? OnPath(named).Prepend(named) : OnPath("sass");
        return candidates.Where(File.Exists).Select(Path.GetFullPath).FirstOrDefault();
    }

    /// <param name="sheet">The file that needs it.</param>
    /// <exception cref="StoryException">There is none.</exception>
    public static string Require(string sheet)
    {
        if (Find() is { } program)
        {
            return program;
        }

        var lack = Named is null ? "none was found" : $"{Variable} names {Named}, which is not there";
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
