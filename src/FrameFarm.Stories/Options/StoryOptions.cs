using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Limits;
using FrameFarm.Stories.Downloads;
using FrameFarm.Stories.Options;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Stories;

/// <summary>What the person who renders a story may set. All of it is fixed in the bundle.</summary>
public sealed record StoryOptions
{
    /// <summary>
    /// Variables that hold text. Dashes in a name become camel case, and these win over
    /// <see cref="VarsJson"/>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Vars { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// A JSON object of variables: numbers, text, booleans, lists of numbers and nested objects.
    /// </summary>
    public string? VarsJson { get; init; }

    /// <summary>Replaces the story's width. The viewport changes; nothing is scaled.</summary>
    public int? Width { get; init; }

    /// <summary>Replaces the story's height.</summary>
    public int? Height { get; init; }

    /// <summary>
    /// Replaces the frame rate, as in <c>25</c>, <c>29.97</c> or <c>30000/1001</c>. An ABeamer story keeps
    /// its own.
    /// </summary>
    public string? Fps { get; init; }

    /// <summary>
    /// Replaces the length, as in <c>10s</c>; a bare number is seconds. A story is cut short, or holds its
    /// last frame.
    /// </summary>
    public string? Duration { get; init; }

    /// <summary>The ids of the scenes to play, in this order.</summary>
    public IReadOnlyList<string>? Route { get; init; }

    /// <summary>Blurs what moves, by making each frame from this many instants: from 2 to 64.</summary>
    public int? MotionBlur { get; init; }

    /// <summary>
    /// For how much of each frame <see cref="MotionBlur"/> keeps the shutter open, in degrees; by default 180.
    /// </summary>
    public double? Shutter { get; init; }

    /// <summary>The path of a film to lay the story over. Its sound is kept.</summary>
    public string? BackgroundMovie { get; init; }

    /// <summary>
    /// Refuses files outside the story's folder, as a server must for a story that it was sent.
    /// </summary>
    public bool ConfineFiles { get; init; }

    /// <summary>The plugins that the story may use.</summary>
    public PluginList Plugins { get; init; } = PluginList.None;

    /// <summary>Chooses the story's random numbers.</summary>
    public long Seed { get; init; }

    /// <summary>What <c>now()</c> gives; by default, the moment of loading.</summary>
    public DateTimeOffset? Now { get; init; }

    /// <summary>
    /// Is told the path of each file before it is looked for. A change to any of them may change the story.
    /// </summary>
    internal Action<string>? OnFile { get; init; }

    /// <summary>
    /// The variables that are columns of a table, and so are found however the story spells them.
    /// </summary>
    internal IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// Without one, nothing is read from a URL. With <see cref="ConfineFiles"/> it must have a list of hosts.
    /// </summary>
    internal Downloader? Downloader { get; init; }

    /// <summary>
    /// What to say after the name of a file that is not there, where the usual advice is wrong.
    /// </summary>
    internal string? WhyMissing { get; init; }

    /// <summary>
    /// The bundle reads the story's files when it needs them, so that they may come to more than the memory
    /// holds.
    /// </summary>
    internal bool LeavesFilesOnDisk { get; init; }

    /// <summary>Files that have been read or made already, by name. All of them go into the bundle.</summary>
    internal IReadOnlyDictionary<string, ReadOnlyMemory<byte>>? GivenFiles { get; init; }

    /// <summary>Loads the pages of scenes, and runs their scripts. Without one, no script is run.</summary>
    internal IPageLoader? Pages { get; init; }

    /// <summary>Adds to the toolkit for this load alone. Renderers will lack what it adds.</summary>
    internal Action<Toolkit>? Extend { get; init; }

    /// <summary>By default, those of the environment.</summary>
    internal LimitSet Limits
    {
        get => field ?? BudgetedWork.LimitsOfEnvironment();
        init;
    }

    /// <summary>Stops the load, as when the client that sent the story has left.</summary>
    internal CancellationToken Cancellation { get; init; }

    /// <summary>One JSON object for all the variables.</summary>
    internal byte[] VariablesAsJson(Budget budget) => ReadVariables(budget).ToJson();

    internal GivenVariables ReadVariables(Budget budget) => new(VarsJson, Vars, Columns, budget);

    internal int? CheckedWidth() =>
        Width is { } pixels ? new Datum((double)pixels, "--width").WholeNumber(Limits, Limit.Width) : null;

    internal int? CheckedHeight() =>
        Height is { } pixels ? new Datum((double)pixels, "--height").WholeNumber(Limits, Limit.Height) : null;

    internal int WidthOr(int own) => CheckedWidth() ?? own;

    internal int HeightOr(int own) => CheckedHeight() ?? own;

    internal FrameRate RateOr(FrameRate own) =>
        Fps is null ? own : FrameRates.Read(new Datum(Fps, "--fps"), Limits);

    /// <summary>The <see cref="Duration"/>, if there is one.</summary>
    internal double? SecondsAt(FrameRate rate)
    {
        if (Duration is null)
        {
            return null;
        }

        var place = new Datum(Duration, "--duration");
        var time = Duration is [.., >= '0' and <= '9'] ? Duration + "s" : Duration;
        var frames = place.Blaming(() => FrameTime.Parse(time, rate.PerSecond, whole: 0, reference: 0));
        place.Check(Limits, Limit.FrameCount, frames);
        return frames > 0
            ? frames / rate.PerSecond
            : throw place.Error("This must be more than 0, as in 10s.");
    }
}
