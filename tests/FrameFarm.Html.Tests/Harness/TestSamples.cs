using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Tests.Harness;

internal static class TestSamples
{
    private static Budget Budget => new(LimitSet.Defaults);

    /// <summary>
    /// Puts a property part of the way from one CSS value to another. Null stands for the value that it has
    /// anyway.
    /// </summary>
    /// <param name="progress">Already eased, and free to overshoot.</param>
    public static EffectSample Between(string property, string? from, string? to, double progress)
    {
        var first = Read(from);
        var last = Read(to);
        var tracks = first
            .Keys.Union(last.Keys)
            .Select(each =>
                PropertyTrack.Between(each, first.GetValueOrDefault(each), last.GetValueOrDefault(each))
            );
        return new EffectSample(new GivenEffect([.. tracks]), PseudoElement.None, progress);

        Dictionary<Animatable, Declaration> Read(string? value) =>
            DeclarationBlock
                .Of(
                    value is null ? [] : [DeclarationParser.Raw(property, value, Budget)],
                    SourceText.None,
                    Budget
                )
                .Declarations.DistinctBy(Animatable.Of)
                .ToDictionary(Animatable.Of);
    }

    private sealed record GivenEffect(ValueList<PropertyTrack> Given) : Effect
    {
        public override ValueList<PropertyTrack> Tracks => Given;
    }
}
