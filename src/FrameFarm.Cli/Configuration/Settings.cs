using System.CommandLine;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;

namespace FrameFarm.Cli.Configuration;

/// <summary>Reads what the environment sets.</summary>
internal static class Settings
{
    public static string? ApiKey => Variable("FRAMEFARM_API_KEY");

    /// <summary>An empty variable counts as not set.</summary>
    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>
    /// FrameFarm's place in one of the user's standard folders, as the XDG specification names them.
    /// </summary>
    public static string UserFolder(string variable, string underHome)
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Path.Combine(Variable(variable) ?? Path.Combine(home, underHome), "framefarm");
    }

    /// <summary>
    /// An option's value or, failing that, its variable's: <c>--data-dir</c> is also
    /// <c>FRAMEFARM_DATA_DIR</c>.
    /// </summary>
    public static string? Setting(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { Length: > 0 } value ? value : Variable(VariableOf(option));

    /// <summary>Whether a flag is given or, failing that, its variable turns it on.</summary>
    public static bool Switch(this ParseResult parsed, Option<bool> option)
    {
        if (parsed.GetResult(option) is { Implicit: false })
        {
            return parsed.GetValue(option);
        }

        var text = Variable(VariableOf(option));
        return text?.ToLowerInvariant() switch
        {
            "1" or "true" or "yes" or "on" => true,
            null or "0" or "false" or "no" or "off" => false,
            _ => throw new BadRequestException(
                $"{VariableOf(option)}: \"{text}\" is neither true nor false."
            ),
        };
    }

    public static int? Number(this ParseResult parsed, Option<string> option, int least, int most)
    {
        if (parsed.Setting(option) is not { } text)
        {
            return null;
        }

        if (!int.TryParse(text, out var number) || number < least || number > most)
        {
            throw new BadRequestException(
                $"{option.Name}: \"{text}\" is not a whole number from {least} to {most}."
            );
        }

        return number;
    }

    /// <summary>A number of bytes, written as in <c>500MB</c> or <c>1.5G</c>.</summary>
    public static long? Size(this ParseResult parsed, Option<string> option)
    {
        if (parsed.Setting(option) is not { } text)
        {
            return null;
        }

        return Limit.ParseAmount(text)
            ?? throw new BadRequestException(
                $"{option.Name}: \"{text}\" is not a size. Write one such as 500MB or 20GB."
            );
    }

    private static string VariableOf(Option option) =>
        $"FRAMEFARM_{option.Name[2..].Replace('-', '_').ToUpperInvariant()}";
}
