using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Tests;

public class PlainTransformTests
{
    [Fact]
    public void What_the_quick_reader_takes_has_the_grammars_value()
    {
        var random = new Random(1);
        string[] names =
        [
            "translate",
            "translateX",
            "translateY",
            "rotate",
            "scale",
            "scaleX",
            "scaleY",
            "skew",
        ];
        string[] odd =
        [
            "",
            "-",
            ".",
            "1.",
            ".5",
            "-.5",
            "--1",
            "1-1",
            "1.2.3",
            "-0",
            "1e3",
            "+1",
            "99999999999",
            "(",
        ];
        var taken = 0;
        for (var round = 0; round < 20_000; round++)
        {
            var text = string.Join(
                Pick(" ", " ", "", ", "),
                Enumerable.Range(0, random.Next(4)).Select(_ => Function())
            );
            if (PlainTransforms.Read(text) is { } quick)
            {
                var reader = ValueReader.Alone(CssTokenizer.ReadOwn(text), new Budget(LimitSet.Defaults));
                Assert.True(quick.Equals(reader.Whole(TransformGrammar.TransformList)), text);
                taken++;
            }
        }

        Assert.InRange(taken, 1000, 10_000);

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        string Function()
        {
            var name = Pick(names);
            var unit = name[..2] switch
            {
                "tr" => "px",
                "sc" => "",
                _ => "deg",
            };
            var arguments = Enumerable
                .Range(0, random.Next(3) == 0 ? 2 : 1)
                .Select(_ => Number() + Pick(unit, unit, unit, unit, unit, unit, "%", $" {unit}"));
            return $"{name}{Pick("(", "(", "(", "( ", " (")}{string.Join(Pick(", ", ",", " "), arguments)})";
        }

        string Number() =>
            random.Next(8) == 0
                ? Pick(odd)
                : FormattableString.Invariant(
                    $"{Math.Round((random.NextDouble() - 0.5) * 4000, random.Next(7))}"
                );
    }
}
