namespace FrameFarm.Chromium.Browsers;

/// <summary>The variables that a browser inherits. All others may hold a node's secrets.</summary>
internal static class BrowserEnvironment
{
    /// <summary>
    /// Chromium puts a socket two levels below it, and a socket's path may have only 107 bytes.
    /// </summary>
    private const int LongestTemporaryFolder = 55;

    /// <summary>These say where programs, libraries, fonts and the cache of fonts are.</summary>
    // csharpier-ignore
    private static readonly HashSet<string> Kept = new(StringComparer.OrdinalIgnoreCase)
    {
        "PATH", "HOME", "LD_LIBRARY_PATH", "CHROME_DEVEL_SANDBOX", "FONTCONFIG_FILE", "FONTCONFIG_PATH",
        "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_DATA_DIRS",
        "SystemRoot", "SystemDrive", "windir", "LOCALAPPDATA", "USERPROFILE", "TEMP", "TMP",
    };

    public static void RemoveSecrets(IDictionary<string, string?> variables)
    {
        foreach (var name in variables.Keys.Where(name => !Kept.Contains(name)).ToList())
        {
            variables.Remove(name);
        }
    }

    /// <summary>Sends the browser's temporary files to its own folder, so that they go with that.</summary>
    public static void KeepFilesIn(BrowserFolder folder, IDictionary<string, string?> variables)
    {
        variables["BREAKPAD_DUMP_LOCATION"] = folder.PathOf("crashes");
        if (folder.Root.Length <= LongestTemporaryFolder)
        {
            variables["TMPDIR"] = folder.Root;
        }
    }
}
