namespace FrameFarm.Benchmarks.Workloads;

/// <summary>
/// Scrubs and plays promo-1080p in the web page. A script does the timing, since it must happen inside the
/// browser.
/// </summary>
internal static class Preview
{
    public static void Run(Bench bench, string[] _)
    {
        Bench.Run(["npm", "ci", "--silent"]);
        string[] server =
        [
            "./framefarm",
            "serve",
            Bench.Story("promo-1080p"),
            "--data-dir",
            bench.Fresh("data"),
        ];
        Console.Write(Bench.Run(["node", "benchmarks/preview.js", .. server]).Output);
    }
}
