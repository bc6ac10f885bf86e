using System.Reflection;
using System.Runtime.Loader;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Plugins;

/// <summary>
/// The plugins that this process allows. A plugin is code with all the rights of the process, so it comes
/// only from whoever starts the process, and never from a story or a bundle: those just name the ones they
/// need.
/// </summary>
public sealed class PluginList
{
    private readonly Dictionary<string, (IStoryPlugin Plugin, string Hash)> _byId = [];

    private PluginList() { }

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
            catch (Exception error) when (IsFailedLoad(error))
            {
                var message = $"This cannot be loaded as a plugin: {error.GetBaseException().Message}";
                throw new StoryException(new Diagnostic(path, message), error);
            }
        }

        return list;
    }

    /// <summary>
    /// The id of a plugin that is allowed here, but in another build than the bundle was made with.
    /// </summary>
    internal string? FindOtherBuild(Bundle bundle)
    {
        var needed = bundle.Contents.Plugins;
        return needed?.Keys.FirstOrDefault(id => HashOf(id) is { } hash && hash != needed[id]);
    }

    /// <summary>
    /// The SHA-256 of a plugin's assembly and its own libraries, or null if it is not allowed.
    /// </summary>
    internal string? HashOf(string id) => _byId.TryGetValue(id, out var entry) ? entry.Hash : null;

    internal IStoryPlugin? Find(string id) => _byId.GetValueOrDefault(id).Plugin;

    private static bool IsFailedLoad(Exception error) =>
        error
            is IOException
                or UnauthorizedAccessException
                or BadImageFormatException
                or TypeLoadException
                or MissingMethodException
                or TargetInvocationException;

    private void Add(string path)
    {
        var code = File.ReadAllBytes(path);
        using var stream = new MemoryStream(code);
        var context = new PluginContext(Path.GetFullPath(path));
        var assembly = context.LoadFromStream(stream);
        var libraries = context
            .LibrariesOf(assembly)
            .SelectMany(library => File.ReadAllBytes(library.Location));
        var hash = Bundle.HashOf([.. code, .. libraries]);
        var types = assembly
            .GetExportedTypes()
            .Where(type => type.IsAssignableTo(typeof(IStoryPlugin)) && !type.IsAbstract)
            .ToList();
        if (types.Count == 0)
        {
            var message = $"This assembly has no public class that implements {nameof(IStoryPlugin)}.";
            throw new StoryException(new Diagnostic(path, message));
        }

        foreach (var plugin in types.Select(Activator.CreateInstance).Cast<IStoryPlugin>())
        {
            if (!_byId.TryAdd(plugin.Id, (plugin, hash)))
            {
                var message = $"Two plugins have the id \"{plugin.Id}\". Allow only one of them.";
                throw new StoryException(new Diagnostic(path, message));
            }
        }
    }

    /// <summary>
    /// Shares all of the host's assemblies with a plugin, and looks beside the plugin for any others.
    /// </summary>
    private sealed class PluginContext : AssemblyLoadContext
    {
        private readonly string _folder;

        public PluginContext(string path)
            : base(path)
        {
            _folder = Path.GetDirectoryName(path)!;
            Resolving += (_, name) => Beside(name) is { } file ? LoadFromAssemblyPath(file) : null;
        }

        /// <summary>
        /// The assemblies that a plugin refers to, directly or not, and that the host does not have.
        /// </summary>
        public IEnumerable<Assembly> LibrariesOf(Assembly plugin)
        {
            List<Assembly> found = [plugin];
            for (var next = 0; next < found.Count; next++)
            {
                var referred = found[next]
                    .GetReferencedAssemblies()
                    .Where(name => Beside(name) is not null)
                    .Select(LoadFromAssemblyName);
                found.AddRange([.. referred.Where(library => GetLoadContext(library) == this).Except(found)]);
            }

            return found.Skip(1);
        }

        private string? Beside(AssemblyName name)
        {
            var file = Path.Combine(_folder, $"{name.Name}.dll");
            return File.Exists(file) ? file : null;
        }
    }
}
