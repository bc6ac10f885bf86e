using FrameFarm.Html.Tests.Harness;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Paint;

public sealed class ExtremeValueTests
{
    private const string Ramp = "linear-gradient(red, blue)";

    [Theory]
    [InlineData("offset: path('M0 0') 50%")]
    [InlineData("offset: path('M0 0 L1e38 1e38 z') -1e38px 1e38deg")]
    [InlineData("offset: circle(0) 1e30%")]
    [InlineData("offset: inset(90%) 50%")]
    [InlineData("offset: polygon(0 0) 10px")]
    [InlineData("offset: ray(1e38deg sides contain at 1e38px -1e38px) 100%")]
    [InlineData("offset: url(#nothing) 50%")]
    [InlineData("offset: url(#empty) 50%")]
    [InlineData("clip-path: shape(from 1e38px 0, arc by 1e38px 0 of 0 -1e38px, smooth by 0 0, close, close)")]
    [InlineData($"border-image: {Ramp} 0.0001 fill / 1e30px / 1e30px round")]
    [InlineData($"border-image: {Ramp} 49.999% fill / 0.001px repeat space")]
    [InlineData($"border-image: {Ramp} 0.001 fill / 20px repeat")]
    [InlineData($"border-image: {Ramp} 1 fill / 1e6px / 1e6px space")]
    [InlineData($"border-image: {Ramp} 1e30 / 0; width: 0; height: 0; border: 0")]
    [InlineData($"-webkit-box-reflect: left 1e38px {Ramp} 0 / 1e38")]
    [InlineData("mask: url(#empty), url(#loop), url(#nothing)")]
    [InlineData("backdrop-filter: url(#nothing) blur(1px)")]
    [InlineData("backdrop-filter: url(#blank)")]
    [InlineData("contain: strict; contain-intrinsic-size: 1e38px; width: auto; height: auto")]
    [InlineData(
        "display: grid; grid: subgrid repeat(99999999, [a] [b]) / subgrid; grid-area: 1 / 1 / 9999 / 9999"
    )]
    public void A_box_with_such_a_value_does_not_keep_the_rest_from_being_painted(string css)
    {
        using var page = TestPage.Open(
            $"""
            <body style="display: grid">
            <div style="width: 50px; height: 50px; border: 5px solid; background: teal; {css}">A</div>
            <svg><path id="empty"/><filter id="blank"/><mask id="loop"><g mask="url(#loop)"/></mask></svg>
            <p style="position: fixed; inset: 0; margin: 0; width: 9px; height: 9px; background: lime">
            """
        );

        Assert.Equal(SKColors.Lime, Snapshot.Of(page).At(4, 4));
    }
}
