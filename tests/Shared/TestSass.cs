namespace FrameFarm.Testing;

internal static class TestSass
{
    /// <summary>
    /// Has this process use the checkout's own Sass. Every test that calls it sets the same.
    /// </summary>
    public static void Install() =>
        Environment.SetEnvironmentVariable(
            "FRAMEFARM_SASS",
            Repository.PathOf("node_modules", ".bin", "sass")
        );
}
