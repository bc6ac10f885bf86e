using System.CommandLine;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Cli.Configuration;

internal sealed class PluginOption : Option<string[]>
{
    private PluginOption()
        : base("--plugin")
    {
        Description = "Allow a plugin; may be repeated [default: FRAMEFARM_PLUGINS]";
        HelpName = "dll";
    }

    /// <summary>The command's own, which is added if it has none yet.</summary>
    public static PluginOption Of(Command command)
    {
        if (!command.Options.OfType<PluginOption>().Any())
        {
            command.Add(new PluginOption());
        }

        return command.Options.OfType<PluginOption>().Single();
    }

    public PluginList Load(ParseResult parsed)
    {
        if (parsed.GetValue(this) is { Length: > 0 } paths)
        {
            return PluginList.Load(paths);
        }

        var listed = Settings.Variable("FRAMEFARM_PLUGINS") ?? "";
        return PluginList.Load(listed.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries));
    }
}
