using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Media.Metering;
using FrameFarm.Media.Sounds;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Documents;
using static System.FormattableString;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// Settles the gains that depend on what sounds really hold, by listening to them. The results go into the
/// bundle as plain volumes and envelopes, so any part of the story can then be mixed by itself.
/// </summary>
internal sealed class Mixdown(StoryDocument document)
{
    /// <summary>-1.5 dB. Streaming services ask for peaks under -1 dB, also between the samples.</summary>
    private const double CeilingWithTarget = 0.84;

    /// <summary>In LU.</summary>
    private const double AllowedMiss = 0.5;

    private readonly Dictionary<HeardSound, double> _gains = [];

    /// <summary>The loudness that the whole mix is to have.</summary>
    public LoudnessTarget? Loudness { get; set; }

    /// <summary>Measures from the start of the output.</summary>
    public MixMeter MeterOf(IEnumerable<HeardSound> sounds, double seconds) =>
        new(
            [.. sounds.Select(heard => (heard.File, heard.Sound))],
            new SampleRange(0, SoundMixer.SamplesIn(seconds)),
            document.Budget
        );

    /// <summary>
    /// What a sound is multiplied by, for its own loudness or to keep its surround in range.
    /// </summary>
    public double GainOf(HeardSound heard)
    {
        var target = heard.Track?.Mixing.Loudness;
        if (target is null && heard.File.Sound is not { Channels: > SoundMixer.Channels })
        {
            return 1;
        }

        if (!_gains.TryGetValue(heard, out var gain))
        {
            gain = target is null ? FoldGainOf(heard) : LoudnessGainOf(heard, target);
            _gains[heard] = gain;
        }

        return gain;
    }

    /// <summary>Lowers each sound that ducks. The others count as they are before any ducking.</summary>
    /// <param name="warns">Whether these are all of the story's sounds, so that a duck should act.</param>
    public List<HeardSound> Ducked(List<HeardSound> sounds, bool warns)
    {
        var curves = new Dictionary<MediaTrack, List<GainPoint>>();
        foreach (
            var parts in sounds
                .Where(heard => heard.Track?.Mixing.Duck is not null)
                .GroupBy(one => one.Track!)
        )
        {
            var duck = parts.Key.Mixing.Duck!;
            var others = sounds.FindAll(other => other.Track != parts.Key && Lowers(other, duck));
            var during = (parts.Min(part => part.Sound.Start), parts.Max(part => part.Sound.End));
            curves[parts.Key] = duck.CurveFor(StretchesOf(others, duck, during));
            if (
                warns
                && curves[parts.Key].Count == 0
                && others.Exists(other => Overlaps(other.Sound, during))
            )
            {
                document.Warn(
                    duck.Place,
                    $"{NamesOf(others)} never rises over {JsNumber.Format(duck.Threshold)} dB, so nothing is lowered. "
                        + "Give a lower \"threshold\"."
                );
            }
        }

        return sounds.ConvertAll(heard =>
            heard.Track is { } track && curves.TryGetValue(track, out var curve)
                ? heard with
                {
                    Sound = heard.Sound.Under(curve),
                }
                : heard
        );
    }

    /// <summary>
    /// Gives some sounds the gain that brings the whole story to its <see cref="Loudness"/>.
    /// </summary>
    public List<HeardSound> Mastered(List<HeardSound> sounds, List<HeardSound> whole, double wholeSeconds)
    {
        var meter = MeterOf(whole.Select(heard => Master(heard, 1)), wholeSeconds);
        var gain = whole.Count > 0 ? GainTo(Loudness!, whole, meter, isLimited: true) : 1;
        return sounds.ConvertAll(heard => Master(heard, gain));

        static HeardSound Master(HeardSound heard, double gain) =>
            heard with
            {
                Sound = heard.Sound.Times(gain) with { Ceiling = CeilingWithTarget },
            };
    }

    /// <summary>The start of a sentence about some sounds.</summary>
    private static string NamesOf(List<HeardSound> sounds)
    {
        var files = sounds.Select(heard => heard.Track?.Source.Text).OfType<string>().Distinct().ToList();
        return files.Count == 0
            ? "The sound"
            : $"The sound of {string.Join(", ", files.Select(ClipLibrary.NameOf))}";
    }

    private static bool Lowers(HeardSound other, Duck duck) =>
        duck.Under.Count > 0 ? duck.Under.Any(other.IsCalled) : other.Track?.Mixing.Duck is null;

    private static bool Overlaps(Sound sound, (double Start, double End) during) =>
        sound.Start < during.End && sound.End > during.Start;

    /// <summary>Listens only from a little before a track to a little after it.</summary>
    private List<(double Start, double End)> StretchesOf(
        List<HeardSound> others,
        Duck duck,
        (double Start, double End) during
    )
    {
        var lastHeard = others.Max(other => (double?)other.Sound.End) ?? 0;
        var margin = duck.Attack + duck.Release;
        var from = SoundMixer.SamplesIn(Math.Max(0, Math.Floor(during.Start - margin)));
        var until = SoundMixer.SamplesIn(Math.Min(lastHeard, during.End + margin));
        var sounds = others.ConvertAll(other => (other.File, other.Sound));
        var meter = new MixMeter(sounds, new SampleRange(from, until - from), document.Budget);
        return meter.StretchesOver(duck.Threshold, shortestPause: duck.Release);
    }

    /// <summary>
    /// Channels that are each within full scale can add up to more in stereo. Such a sound is turned down as
    /// a whole, which keeps its dynamics, and any other keeps the level that a browser would give it.
    /// </summary>
    private double FoldGainOf(HeardSound heard) =>
        Limiter.GainFor(MeterOfOne(heard, Math.Min(heard.Sound.Volume, 1)).Peak(), ceiling: 1);

    /// <summary>
    /// The target holds at a volume of 1. The limiter counts only if nothing else moves the gain.
    /// </summary>
    private double LoudnessGainOf(HeardSound heard, LoudnessTarget target) =>
        GainTo(
            target,
            [heard],
            MeterOfOne(heard, volume: 1),
            isLimited: Loudness is null && heard.Sound.Volume == 1
        );

    private MixMeter MeterOfOne(HeardSound heard, double volume)
    {
        var length = heard.Sound.End - heard.Sound.Start;
        var alone = heard.Sound with { Start = 0, End = length, Volume = volume };
        return MeterOf([heard with { Sound = alone }], length);
    }

    private double GainTo(LoudnessTarget target, List<HeardSound> sounds, MixMeter meter, bool isLimited)
    {
        if (meter.GainTo(target.Lufs, isLimited) is not var (gain, reached))
        {
            document.Warn(target.Place, $"{NamesOf(sounds)} is silent, so it cannot be given a loudness.");
            return 1;
        }

        if (Math.Abs(reached - target.Lufs) > AllowedMiss)
        {
            document.Warn(
                target.Place,
                Invariant($"The sound's peaks keep it to {reached:0.0} LUFS. Give a lower loudness.")
            );
        }

        return gain;
    }
}
