using FrameFarm.Compiling.Data;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Projects;

/// <summary>ABeamer's list of the plugins that a teleported story may name.</summary>
internal static class AllowedPlugins
{
    /// <param name="story">
    /// A story's file or folder. Only a teleported story names plugins this way, so any other passes.
    /// </param>
    /// <exception cref="StoryException">
    /// The list cannot be read, or the story names a plugin that is not on it.
    /// </exception>
    public static void Check(string listFile, string story, LimitSet limits)
    {
        var listed = JsonReader.ReadFile(listFile, limits).Required("plugins").Items;
        var allowed = listed.Select(plugin => IdOf(plugin).Text).ToHashSet();
        var named = PluginsOf(story, limits).Select(IdOf);
        if (named.FirstOrDefault(id => !allowed.Contains(id.Text)) is { } stranger)
        {
            throw stranger.Error(
                $"The plugin \"{stranger.Text}\" is not in {listFile}. Add it there, or take it out of the story."
            );
        }
    }

    private static IReadOnlyList<Datum> PluginsOf(string story, LimitSet limits)
    {
        var file = Directory.Exists(story) ? Path.Combine(story, "story.json") : story;
        if (!File.Exists(file) || !file.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        var config = JsonReader.ReadFile(file, limits)["config"];
        var teleported = config?["abeamer"] ?? config?["beamtoix"];
        return teleported?["plugins"]?.Items ?? [];
    }

    private static Datum IdOf(Datum plugin) => plugin.IsObject ? plugin.Required("id") : plugin;
}
