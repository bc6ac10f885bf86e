using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Media.Sounds;

namespace FrameFarm.Compiling.Tracks;

/// <summary>How a track is lowered while others are heard. Times are in seconds, and levels in dB.</summary>
/// <param name="Under">The names of the others. With none, they are all that do not duck themselves.</param>
internal sealed record Duck(IReadOnlyList<string> Under, Datum Place)
{
    /// <summary>The fields of the long form, but for <c>under</c>.</summary>
    public static readonly string[] Settings = ["amount", "attack", "release", "threshold"];

    public double Amount { get; private init; } = 12;

    /// <summary>It ends as the other sound starts, so that the first word is not covered.</summary>
    public double Attack { get; private init; } = 0.15;

    public double Release { get; private init; } = 0.5;

    /// <summary>The others count as heard while their level is over this.</summary>
    public double Threshold { get; private init; } = -40;

    /// <summary>
    /// What an element calls a setting, as in <c>duckAmount</c> for <c>data-duck-amount</c>.
    /// </summary>
    public static string FieldOf(string setting) => $"duck{char.ToUpperInvariant(setting[0])}{setting[1..]}";

    /// <summary>Null for a track that does not duck.</summary>
    public static Duck? Read(Func<string, Datum?> field, StoryBuilder story)
    {
        var evaluator = story.Evaluator;
        if (evaluator.Settle(field("duck")) is not { } given)
        {
            if (Settings.Select(FieldOf).Select(field).OfType<Datum>().FirstOrDefault() is { } idle)
            {
                story.Document.Warn(idle, "This has no effect without data-duck. Add that.");
            }

            return null;
        }

        var fields = given.IsObject ? given : null;
        fields?.AllowOnly(["under", .. Settings], "a duck");
        var under = fields is null ? given : evaluator.Settle(fields["under"]);
        if (NamesIn(under) is not { } names)
        {
            return null;
        }

        var usual = new Duck(names, under ?? given);
        return usual with
        {
            Amount = Setting("amount") is { } amount ? AmountIn(amount, story) : usual.Amount,
            Attack = Setting("attack") is { } attack ? Times.Length(attack, story) : usual.Attack,
            Release = Setting("release") is { } release ? Times.Length(release, story) : usual.Release,
            Threshold = Setting("threshold") is { } threshold
                ? evaluator.Measure(threshold, "dB", least: -90, most: 0, usual.Threshold)
                : usual.Threshold,
        };

        Datum? Setting(string name) => fields?[name] ?? field(FieldOf(name));
    }

    /// <summary>The gain over time.</summary>
    /// <param name="stretches">When the others are heard: in order, and at least a release apart.</param>
    public List<GainPoint> CurveFor(IEnumerable<(double Start, double End)> stretches)
    {
        var low = Decibels.ToGain(-Amount);
        var attack = Math.Max(Attack, Envelopes.Step);
        var release = Math.Max(Release, Envelopes.Step);
        var points = new List<GainPoint>();
        foreach (var (start, end) in stretches)
        {
            var turn = new GainPoint(start - attack, 1);
            if (points is [.., var left, var risen] && risen.Time >= turn.Time)
            {
                // It has to fall again before it has risen all the way, and turns where the two slopes meet.
                var share = (start - left.Time) / (attack + release);
                turn = new GainPoint(left.Time + (share * release), double.Lerp(low, 1, share));
                points.RemoveAt(points.Count - 1);
            }

            points.AddRange([turn, new(start, low), new(end, low), new(end + release, 1)]);
        }

        return points;
    }

    /// <summary>Null for "none", which a variable may give as empty text, an empty list or 0.</summary>
    private static List<string>? NamesIn(Datum? under)
    {
        if (under?.Content is null or true or "true" or 1.0)
        {
            return [];
        }

        if (under.Content is false or "false" or 0.0)
        {
            return null;
        }

        const StringSplitOptions Tidily =
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var names = under.IsList ? under.Items.Select(name => name.Text) : under.Text.Split(',', Tidily);
        return names.Any() ? [.. names] : null;
    }

    /// <summary>Ducking only lowers, so 12 and -12 mean the same.</summary>
    private static double AmountIn(Datum given, StoryBuilder story)
    {
        var amount = Math.Abs(story.Evaluator.Measure(given, "dB", least: -100, most: 100, usual: 12));
        if (given.Content is double && amount is > 0 and < 1)
        {
            story.Document.Warn(
                given,
                "This counts decibels, so it can hardly be heard. Write 6 for a half."
            );
        }

        return amount;
    }
}
