using FrameFarm.Html.Collections;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Sass;

/// <summary>Compiles a story's Sass, once for all the rows and stories whose sources are the same.</summary>
/// <param name="folder">The story's.</param>
internal sealed class SassCompiler(string folder, StoryOptions options, Budget budget)
{
    private const int MostKept = 64;
    private const int LargestKept = 4 << 20;

    private static readonly Dictionary<(string Program, string Sources), Slot> Slots = [];

    /// <exception cref="StoryException">Sass is not installed, or finds a fault.</exception>
    /// <exception cref="LimitException">It takes too much time or memory.</exception>
    public byte[] Compile(SassSources sources)
    {
        if (options.ConfineFiles)
        {
            SassConfinement.Check(sources, budget);
        }

        var program = SassProgram.Require(sources.Entry);
        var run = new SassRun(program, sources, budget, options.Cancellation)
        {
            SeesEnvironment = !options.ConfineFiles,
            LoadPath =
                sources.MayLoadOthers && !options.ConfineFiles
                    ? Path.GetDirectoryName(Path.Combine(folder, sources.Entry))
                    : null,
        };
        var outcome = run.LoadPath is null
            ? RunOnce(run, (program, $"{sources.Hash} {run.SeesEnvironment}"))
            : run.Run();
        return outcome.Css ?? throw new StoryException(outcome.Fault!);
    }

    private static SassOutcome RunOnce(SassRun run, (string, string) key)
    {
        Slot slot;
        lock (Slots)
        {
            slot = Slots.GetValueOrDefault(key) ?? Slots.AddWithin(MostKept, key, new Slot());
        }

        // Rows that load together wait for the first.
        lock (slot.Lock)
        {
            var outcome = slot.Outcome ?? run.Run();
            slot.Outcome = outcome.Css?.Length > LargestKept ? null : outcome;
            return outcome;
        }
    }

    private sealed class Slot
    {
        public Lock Lock { get; } = new();

        public SassOutcome? Outcome { get; set; }
    }
}
