namespace FrameFarm.Animation.Tests;

public class NumberTests
{
    [Theory]
    [InlineData(-0.0, "0")]
    [InlineData(0.000001, "0.000001")]
    [InlineData(-0.0000123, "-0.0000123")]
    [InlineData(1.5e-7, "1.5e-7")]
    [InlineData(1e15, "1000000000000000")]
    [InlineData(1234567890123456.5, "1234567890123456.5")]
    [InlineData(1.2e20, "120000000000000000000")]
    [InlineData(-1.2e21, "-1.2e+21")]
    [InlineData(double.NegativeInfinity, "-Infinity")]
    public void Prints_as_JavaScript_does(double number, string expected) =>
        Assert.Equal(expected, JsNumber.Format(number));

    [Theory]
    [InlineData(" 12.5px", 12.5)]
    [InlineData("2em", 2)]
    [InlineData("-.5e1x", -5)]
    [InlineData("1.2.3", 1.2)]
    [InlineData("auto", double.NaN)]
    [InlineData("-", double.NaN)]
    public void Reads_the_leading_number(string text, double expected) =>
        Assert.Equal(expected, JsNumber.ParseFloat(text));

    [Theory]
    [InlineData("25", 25)]
    [InlineData("3f", 3)]
    [InlineData("250ms", 5)]
    [InlineData("0.5m", 600)]
    [InlineData("50%", 4)]
    [InlineData("+1s", 120)]
    [InlineData("-2", 98)]
    public void Times_become_frames(string time, double frames) =>
        Assert.Equal(frames, FrameTime.Parse(time, fps: 20, whole: 8, reference: 100));

    [Theory]
    [InlineData("1 hour")]
    [InlineData("s")]
    [InlineData("1,5s")]
    public void Other_text_is_no_time(string time) =>
        Assert.Throws<AnimationException>(() => FrameTime.Parse(time, 20, 1, 0));
}
