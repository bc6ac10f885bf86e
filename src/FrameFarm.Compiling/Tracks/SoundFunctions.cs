using System.Text.RegularExpressions;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Documents;
using FrameFarm.Media.Metering;
using FrameFarm.Playback.Playing;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// The functions with which expressions follow a sound. The loader measures each sound that they name, and
/// the bundle keeps the tables, so a renderer decodes nothing for them.
/// </summary>
/// <param name="kept">
/// A renderer's files, with the tables that the loader has made. Null for the loader.
/// </param>
internal sealed partial class SoundFunctions(StoryBuilder story, Soundtrack soundtrack, IResourceSource? kept)
{
    private const int MostBars = 1024;

    private readonly Dictionary<string, ReadOnlyMemory<byte>> _tables = [];
    private readonly HashSet<string> _added = [];
    private List<Excerpt> _excerpts = [];

    /// <summary>Null until the story is compiled. Sounds are not placed by then, so all is silent.</summary>
    private double? _outputSeconds;

    /// <summary>Those that have been asked for, as files of the bundle.</summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Tables => _tables;

    private double Fps => story.Evaluator.Fps;

    /// <summary>A function of the same name from a plugin stays as it is.</summary>
    public void AddTo(Registry<ExpressionFunction> functions)
    {
        (string, ExpressionFunction)[] own = [("level", Level), ("band", Band), ("bands", Bands)];
        foreach (var (name, function) in own.Where(one => !functions.TryFind(one.Item1, out _)))
        {
            functions.Add(name, function);
            _added.Add(name);
        }
    }

    /// <summary>Whether a value is an expression or a template that calls any of them.</summary>
    public bool AreCalledBy(Datum? value) =>
        story.Evaluator.IsComputed(value)
        && FormulaIn()
            .Matches(value!.Text)
            .SelectMany(formula => Call().Matches(formula.Value))
            .Any(call => _added.Contains(call.Groups["name"].Value));

    public void Follow(Route route)
    {
        _excerpts = [.. route.Excerpts()];
        _outputSeconds = route.FrameCount / Fps;
    }

    private static int WholeNumber(Arguments arguments, int index, string what, int least, int most) =>
        arguments.Number(index) is var number && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw arguments.Error($"needs {what} from {least} to {most}, not {JsNumber.Format(number)}");

    private Value Level(Arguments arguments)
    {
        var offset = arguments.Expect(0, 1, 2).Values.Count > 1 ? arguments.Number(1) : 0;
        var table = new LevelTable(Read(arguments, "levels", LevelTable.MeasureLevels), columns: 1);
        return Rounded(
            OutputTime(arguments) is { } time && double.IsFinite(offset) ? table.At(time + offset, 0) : 0
        );
    }

    private Value Band(Arguments arguments)
    {
        var count = WholeNumber(arguments.Expect(3), 2, "a count", 1, MostBars);
        return Bar(arguments, WholeNumber(arguments, 1, "an index", 0, count - 1), count);
    }

    private Value Bands(Arguments arguments)
    {
        var count = WholeNumber(arguments.Expect(2), 1, "a count", 1, MostBars);
        return Value.Of(Enumerable.Range(0, count).Select(index => Bar(arguments, index, count)));
    }

    private double Bar(Arguments arguments, int index, int count)
    {
        var table = new LevelTable(Read(arguments, "bands", Spectrum.Measure), Spectrum.Bands);
        return Rounded(OutputTime(arguments) is { } time ? Spectrum.BarAt(table, time, index, count) : 0);
    }

    /// <summary>The tables are no finer than this, and a value may be shown as text.</summary>
    private static double Rounded(double value) => Math.Round(value, 3);

    /// <summary>When the output first plays the expression's instant, if it does.</summary>
    private double? OutputTime(Arguments arguments)
    {
        const double Slack = 1e-6;
        var seconds = arguments.Scope.Instant
            ?? throw arguments.Error(
                "changes over time, so it belongs in the \"set\" or the \"to\" of a scene's step, or in a segment"
            );
        var frame = (seconds * Fps) + Slack;
        var index = _excerpts.FindIndex(part => frame >= part.Start && frame < part.End);
        return index < 0 ? null : seconds + ((_excerpts[index].OutputStart - _excerpts[index].Start) / Fps);
    }

    /// <summary>The table of the sound that the first argument names.</summary>
    private ReadOnlyMemory<byte> Read(Arguments arguments, string kind, Func<MixMeter, byte[]> measure)
    {
        var name = arguments.Text(0, fallback: HeardSound.All);
        var key = $"sound-{kind}:{name}";
        if (_outputSeconds is not { } seconds || _tables.ContainsKey(key))
        {
            return _tables.GetValueOrDefault(key);
        }

        if (kept is not null)
        {
            return _tables[key] = kept.Read(key)
                ?? throw arguments.Error($"finds no \"{name}\" in the bundle. Make it again");
        }

        if (soundtrack.IsMixing)
        {
            throw arguments.Error(
                "cannot move a volume or a pan. To lower one sound under another, use \"duck\""
            );
        }

        if (soundtrack.CheckName(name) is { } problem)
        {
            throw new AnimationException(problem);
        }

        var sounds = soundtrack.Sounds.Where(heard => heard.IsCalled(name));
        return _tables[key] = measure(soundtrack.Mixdown.MeterOf(sounds, seconds));
    }

    /// <summary>The whole of an expression, or a tag of a template.</summary>
    [GeneratedRegex(@"^=.*|\{\{[^}]*", RegexOptions.Singleline)]
    private static partial Regex FormulaIn();

    /// <summary>It matches text in quotes too, so that nothing in there is taken for a call.</summary>
    [GeneratedRegex(@"'(\\.|[^'\\])*'|\b(?<name>level|bands?)\s*\(")]
    private static partial Regex Call();
}
