using FrameFarm.Html.Css.Interpolation;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Css;

public sealed class TextMixerTests
{
    private readonly Budget _budget = new(LimitSet.Defaults);

    // csharpier-ignore
    [Theory]
    [InlineData("width", "10px", "50%", "calc(5px + 25%)")]
    [InlineData("width", "0", "3em", "1.5em")]
    [InlineData("--size", "-1e2px", "+.5px", "-49.75px")]
    [InlineData("left", "auto", "10px", "5px")]
    [InlineData("color", "transparent", "#f00", "rgba(255, 0, 0, 0.5)")]
    [InlineData("color", "rgb(0 0 0 / var(--a1))", "rgb(9 0 0 / var(--a1))", "rgb(4.5 0 0 / var(--a1))")]
    [InlineData("color", "oklch(0.5 0.4 0)", "oklch(0.7 0.2 90)", "oklab(0.6 0.2 0.1)")]
    [InlineData("color", "transparent", "oklab(0.5 0.3 0)", "oklab(0.5 0.3 0 / 0.5)")]
    [InlineData("mask", "url(a1.png) 0 0", "url(a1.png) 4px 0", "url(a1.png) 2px 0")]
    [InlineData("margin", "0", "2px 4px", "1px 2px 1px 2px")]
    [InlineData("border-radius", "2px/4px", "4px/8px", "3px/6px")]
    [InlineData("scale", "none", "3", "2 2")]
    [InlineData("clip-path", "none", "inset(2px round 4px)", "inset(1px 1px 1px 1px round 2px 2px 2px 2px)")]
    [InlineData("box-shadow", "none", "inset 2px\n4px red", "rgba(255, 0, 0, 0.5) 1px 2px 0px 0px inset")]
    [InlineData("filter", "none", "blur(4px) Brightness(50%)", "blur(2px) Brightness(0.75)")]
    [InlineData("transform", "scale(3)", "rotate(90deg)", "scale(2, 2) rotate(45deg)")]
    [InlineData("background", "red", "conic-gradient(red 5%)", "conic-gradient(rgba(255, 0, 0, 1) 5%)")]
    [InlineData("@points", "0,0 10,20", "2,2 20,40", "1,1 15,30")]
    [InlineData("@d", "M 0 0L2.5-4", "M 2 2L3.5-8", "M 1 1L3-6")]
    [InlineData("@d", "M 1-2", "M 1 4", "M 1 1")]
    [InlineData("@d", "M1-2.5.5L3 4", "M1-4.5.7L5 6", "M1-3.5 0.6L4 5")]
    [InlineData("clip-path", "path('M 0 0 H 4')", "path('M 2 0 H 8')", "path(\"M 1 0 H 6\")")]
    public void ATweenMixesValuesAsTheyAreWritten(string property, string from, string to, string halfway) =>
        Assert.Equal(halfway, new CssValues(_budget).Between(property, from, to)?.Invoke(0.5));

    [Theory]
    [InlineData("width", "10px", "auto")]
    [InlineData("line-height", "1.5", "20px")]
    [InlineData("mask", "url(a1.png)", "url(a2.png)")]
    [InlineData("color", "var(--ink1)", "var(--ink2)")]
    [InlineData("filter", "inherit", "blur(2px)")]
    [InlineData("box-shadow", "1px 1px red", "inset 1px 1px red")]
    public void ValuesOfDifferentFormsHaveNothingBetweenThem(string property, string from, string to) =>
        Assert.Null(new CssValues(_budget).Between(property, from, to));

    [Theory]
    [InlineData("M1-2.5.5L3 4", "M3,2.5 1.5 L5 6", "M2 0 1L4 5")]
    [InlineData("2px, 4px", "4", "3px, 4px")]
    [InlineData("1E2", "0", "50")]
    [InlineData("currentcolor", "rgb(0, 0, 0)", "rgb(128, 0, 0)")]
    [InlineData("M0 0", "L0 0", null)]
    [InlineData("url(#a1)", "url(#a3)", null)]
    public void AnAnimationMixesComputedText(string from, string to, string? halfway) =>
        Assert.Equal(halfway, TextMixer.MixComputed(from, to, new Mixer(0.5, SKColors.Red), _budget));

    [Theory]
    [InlineData(-0.000001, "0")]
    [InlineData(0.000014, "0.00001")]
    [InlineData(1.5e18, "1500000000000000000")]
    [InlineData(1e21, "1e+21")]
    public void NumbersAreWrittenAsJavaScriptWritesThem(double number, string expected) =>
        Assert.Equal(expected, CssValues.Format(number));
}
