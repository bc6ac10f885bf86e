using System.CommandLine;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Cli.Commands;

internal sealed class PluginOption : Option<string[]>
{
    public PluginOption()
        : base("--plugin") => (Description, HelpName) = ("Allow a plugin; may be repeated [default: FRAMEFARM_PLUGINS]", "dll");

    public PluginList Load(ParseResult parsed) => PluginList.Load(parsed.GetValue(this) is { Length: > 0 } paths
        ? paths
        : Settings.Variable("FRAMEFARM_PLUGINS")?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? []);
}
