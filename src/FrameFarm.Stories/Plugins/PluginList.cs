using System.Reflection;
using System.Runtime.Loader;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Plugins;

/// <summary>
/// The plugins that this process allows. A plugin is code with all the rights of the process, so it comes only from whoever starts the
/// process, and never from a story or a bundle: those just name the ones they need.
/// </summary>
public sealed class PluginList
{
    private readonly Dictionary<string, (IStoryPlugin Plugin, string Hash)> _byId = [];

    private PluginList()
    {
    }

    /// <summary>Allows no plugin.</summary>
    public static PluginList None { get; } = new();

    /// <summary>Loads the plugins of some assemblies.</summary>
    /// <exception cref="StoryException">A file is missing, or is not an assembly with a plugin.</exception>
    public static PluginList Load(IEnumerable<string> assemblyPaths)
    {
        var list = new PluginList();
        foreach (var path in assemblyPaths.DistinctBy(Path.GetFullPath))
        {
            try
            {
                list.Add(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadImageFormatException
                or TypeLoadException or MissingMethodException or TargetInvocationException)
            {
                throw new StoryException(
                    new Diagnostic(path, $"This cannot be loaded as a plugin: {error.GetBaseException().Message}"), error);
            }
        }

        return list;
    }

    /// <summary>The id of a plugin that is allowed here, but in another build than the bundle was made with.</summary>
    internal string? FindOtherBuild(Bundle bundle) =>
        bundle.Contents.Plugins?.FirstOrDefault(needed => HashOf(needed.Key) is { } hash && hash != needed.Value).Key;

    /// <summary>The SHA-256 of a plugin's assembly, or null if it is not allowed.</summary>
    internal string? HashOf(string id) => _byId.TryGetValue(id, out var entry) ? entry.Hash : null;

    internal IStoryPlugin? Find(string id) => _byId.GetValueOrDefault(id).Plugin;

    private void Add(string path)
    {
        var code = File.ReadAllBytes(path);
        using var stream = new MemoryStream(code);
        var types = new PluginContext(Path.GetFullPath(path)).LoadFromStream(stream).GetExportedTypes()
            .Where(type => type.IsAssignableTo(typeof(IStoryPlugin)) && !type.IsAbstract)
            .ToList();
        if (types.Count == 0)
        {
            throw new StoryException(new Diagnostic(path, $"This assembly has no public class that implements {nameof(IStoryPlugin)}."));
        }

        foreach (var plugin in types.Select(Activator.CreateInstance).Cast<IStoryPlugin>())
        {
            if (!_byId.TryAdd(plugin.Id, (plugin, Bundle.HashOf(code))))
            {
                throw new StoryException(new Diagnostic(path, $"Two plugins have the id \"{plugin.Id}\". Allow only one of them."));
            }
        }
    }

    /// <summary>Shares all of the host's assemblies with a plugin, and looks beside the plugin for any others.</summary>
    private sealed class PluginContext : AssemblyLoadContext
    {
        public PluginContext(string path)
            : base(path) => Resolving += (context, name) =>
                Path.Combine(Path.GetDirectoryName(path)!, $"{name.Name}.dll") is var beside && File.Exists(beside)
                    ? context.LoadFromAssemblyPath(beside)
                    : null;
    }
}
