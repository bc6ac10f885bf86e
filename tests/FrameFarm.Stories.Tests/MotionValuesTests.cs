using FrameFarm.ABeamer.Motions;
using FrameFarm.Animation;
using FrameFarm.Animation.Curves;
using FrameFarm.Animation.Expressions;
using FrameFarm.Limits;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Stories.Tests;

public class MotionValuesTests
{
    private static readonly Vocabulary Vocabulary = new();

    [Theory]
    [InlineData(Direction.Normal, "0 5 10 0 5 10")]
    [InlineData(Direction.Reverse, "10 5 0 10 5 0")]
    [InlineData(Direction.Alternate, "0 5 10 10 5 0")]
    [InlineData(Direction.AlternateReverse, "10 5 0 0 5 10")]
    internal void Every_cycle_has_all_its_steps(Direction direction, string expected) =>
        Assert.Equal(
            expected,
            string.Join(' ', Values(Play(new Motion(0, 10, 3) { Cycles = 2, Direction = direction })))
        );

    [Fact]
    public void One_frame_shows_the_end() => Assert.Equal(["10"], Values(Play(new Motion(0, 10, 1))));

    [Fact]
    public void Every_easing_runs_from_0_to_1()
    {
        Assert.Equal(31, Vocabulary.Easings.Names.Count());
        Assert.All(Vocabulary.Easings.Names.Select(Vocabulary.Easings.Find), easing =>
        {
            Assert.Equal(0, easing(0), 12);
            Assert.Equal(1, easing(1), 12);
        });
    }

    [Fact]
    public void A_damped_track_read_backwards_equals_the_recurrence_played_forwards()
    {
        var damped = new DampedOscillator(period: 0.1, friction: 0.2, value => value);
        var motion = new Motion(0, 1, 97) { Oscillator = damped };
        MotionValues[] tracks = [Play(motion), Play(motion)];
        var origin = 0.0;
        var period = 0.1;
        var amplitude = 1.0;

        foreach (var track in tracks)
        {
            var actual = Enumerable
                .Range(0, 97)
                .Reverse()
                .Select(step => track.ValueAt(step).ToNumber())
                .Reverse()
                .ToArray();
            for (var step = 0; step < 97; step++)
            {
                var t = step / 96.0;
                if (t - origin >= period)
                {
                    origin = t;
                    period = period * 0.8;
                    amplitude = amplitude * 0.8;
                }

                Assert.Equal(amplitude * Math.Sin(Math.Tau * (t - origin) / period), actual[step], 9);
            }
        }
    }

    [Fact]
    public void Random_values_differ_between_frames_but_not_between_visits()
    {
        var track = Play(
            new Motion(0, 1, 50)
            {
                Easing = Curve.OfExpression(
                    Expression.Parse("=random()", Vocabulary.Functions, new Budget(LimitSet.Defaults))
                ),
            }
        );

        Assert.Equal(Values(track), Values(track));
        Assert.Equal(50, Values(track).Distinct().Count());
    }

    [Fact]
    public void A_track_keeps_the_variables_it_was_made_with()
    {
        var scope = new Scope(0, () => 0);
        scope.Set("unit", "km");
        var text = ValueNotation.OfExpression(
            Expression.Parse("=t+unit+vd", Vocabulary.Functions, new Budget(LimitSet.Defaults))
        );
        var track = new MotionValues(new Motion(1, 3, 2) { Notation = text }, scope, key: 0);

        scope.Set("unit", "miles");

        Assert.Equal(["1km2", "3km2"], Values(track));
    }

    [Theory]
    [InlineData("%d%", 2.7, "2%")]
    [InlineData("%d^r|%f", 2.5, "3|NaN")]
    [InlineData("%04d", -7, "00-7")]
    [InlineData("%3d^dpx", 2.5, "  2px")]
    [InlineData("#%02x", 10, "#0a")]
    [InlineData("%x", 10.5, "a.8")]
    [InlineData("100%% %s %fdeg", 0.25, "100%% %s 0.25deg")]
    public void Formats_fill_their_places(string format, double number, string expected) =>
        Assert.Equal(expected, new ValueFormat(format).Apply(number));

    private static MotionValues Play(Motion motion) => new(motion, new Scope(0, () => 0), key: 0);

    private static string[] Values(FrameValues track) =>
        [.. Enumerable.Range(0, track.Length).Select(step => track.ValueAt(step).ToString())];
}
