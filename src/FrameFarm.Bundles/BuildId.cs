using System.Reflection;

namespace FrameFarm.Bundles;

/// <summary>Tells one build of FrameFarm's code from another.</summary>
internal static class BuildId
{
    /// <summary>
    /// Builds are deterministic, so a module's id is a hash of its code and of the libraries that it was
    /// built against.
    /// </summary>
    public static string Of(Assembly root) =>
        string.Join(' ', AssembliesUnder(root).Select(assembly => assembly.ManifestModule.ModuleVersionId));

    /// <summary>The assembly itself, and each of FrameFarm's that it uses, directly or not.</summary>
    private static List<Assembly> AssembliesUnder(Assembly root)
    {
        List<Assembly> found = [root];
        for (var next = 0; next < found.Count; next++)
        {
            foreach (var name in found[next].GetReferencedAssemblies().Where(IsOurs))
            {
                var assembly = Assembly.Load(name);
                if (!found.Contains(assembly))
                {
                    found.Add(assembly);
                }
            }
        }

        return found;
    }

    private static bool IsOurs(AssemblyName name) =>
        name.Name!.StartsWith("FrameFarm.", StringComparison.Ordinal);
}
