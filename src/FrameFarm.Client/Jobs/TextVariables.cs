namespace FrameFarm.Farm.Jobs;

internal static class TextVariables
{
    /// <summary>Reads settings written as <c>name=text</c>, of which later ones win.</summary>
    /// <exception cref="BadRequestException">One is not written so.</exception>
    public static Dictionary<string, string> Parse(IEnumerable<string> settings)
    {
        var vars = new Dictionary<string, string>();
        foreach (var setting in settings)
        {
            if (setting.Split('=', 2) is not [{ Length: > 0 } name, var text])
            {
                throw new BadRequestException(
                    $"var: \"{setting}\" has no name and value. Write it as name=text."
                );
            }

            vars[name] = text;
        }

        return vars;
    }
}
