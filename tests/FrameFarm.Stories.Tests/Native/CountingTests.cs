using FrameFarm.Animation.Locales;
using FrameFarm.Native.Tweens;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Native;

public sealed class CountingTests
{
    [Theory]
    [InlineData("$0", "$12,500", "$6,250")]
    [InlineData("0", "$12,500", "$6,250")]
    [InlineData("\n 0\n", "12,500 steps", "6,250 steps")]
    [InlineData("$12,500", "0", "$6,250")]
    [InlineData("1,000", "2,000", "1,500")]
    [InlineData("0 €", "12.500,50\u00A0€", "6.250,25\u00A0€")]
    [InlineData("0 €", "1.500 €", "750 €")]
    [InlineData("0", "1.500", "0.750")]
    [InlineData("500", "12.500", "6.500")]
    [InlineData("0,0", "1,500", "0,750")]
    [InlineData("0", "2 468", "1 234")]
    [InlineData("0", "CHF 24’690.00", "CHF 12’345.00")]
    [InlineData("₹0", "₹24,69,134", "₹12,34,567")]
    [InlineData("$0", "-$2,500", "-$1,250")]
    [InlineData("-$100", "$300", "$100")]
    [InlineData("-$300", "$100", "-$100")]
    [InlineData("0", "-R$\u00A05,00", "-R$\u00A02,50")]
    [InlineData("0 kr", "−2\u00A0468,00 kr", "−1\u00A0234,00 kr")]
    [InlineData("0", "50%", "25%")]
    [InlineData("0", "+50%", "+25%")]
    [InlineData("-1%", "+5%", "2%")]
    [InlineData("0", "1.2M", "0.6M")]
    [InlineData("$0", "$1.2M", "$0.6M")]
    [InlineData("0", "1,2 Mio.", "0,6 Mio.")]
    [InlineData("0", "\u200F١٢٬٥٠٠٫٠٠ ج.م.", "\u200F٦٬٢٥٠٫٠٠ ج.م.")]
    [InlineData("০", "২,৪৬,৯১২", "১,২৩,৪৫৬")]
    [InlineData("0 of 50", "20 of 50", "10 of 50")]
    [InlineData("Q1: 0", "Q1: 20", "Q1: 10")]
    [InlineData("0:00", "0:10", "0:05")]
    [InlineData("Rs.0", "Rs.500", "Rs.250")]
    [InlineData("1990", "2020", "2005")]
    [InlineData(".5", "1.5", "1.0")]
    public void A_count_keeps_its_form(string from, string to, string halfway)
    {
        Assert.Equal(halfway, TextCounter.Between(from, to)?.Invoke(0.5));
        Assert.False(TextCounter.FailsToCount(from, to));
    }

    [Theory, InlineData("EUR"), InlineData("CHF"), InlineData("USD")]
    public void Money_counts_as_every_locale_writes_it(string currency)
    {
        var table = File.ReadLines(Repository.PathOf("src", "FrameFarm.Animation", "Locales", "locales.tsv"));
        foreach (var locale in table.Skip(1).Select(line => Locale.Find(line.Split('\t')[0])))
        {
            Assert.Equal(Money(1234567), TextCounter.Between("0", Money(2469134))?.Invoke(0.5));
            Assert.Equal(Money(-1234567), TextCounter.Between(Money(0), Money(-2469134))?.Invoke(0.5));
            Assert.Equal(Money(12345), TextCounter.Between(Money(-1000), Money(25690))?.Invoke(0.5));

            string Money(double amount) => NumberFormat.Currency(amount, locale, currency);
        }
    }

    [Theory]
    [InlineData("900K", "1.2M", true)]
    [InlineData("900", "1.2M", true)]
    [InlineData("$5", "€9", true)]
    [InlineData("1 item", "5 items", true)]
    [InlineData("0:00", "1:30", true)]
    [InlineData("0", "1,2,3", true)]
    [InlineData("", "$500", true)]
    [InlineData("Step 1: mix", "Step 2: bake", false)]
    [InlineData("1", "Go!", false)]
    [InlineData("Soon", "2025", false)]
    public void What_cannot_be_counted_is_warned_of_if_a_count_is_meant(
        string from,
        string to,
        bool isWarnedOf
    )
    {
        using var story = new YamlStory(
            YamlStory.Squares($"{{selector: '#a', from: {{text: '{from}'}}, to: {{text: '{to}'}}}}")
        );

        Assert.Null(TextCounter.Between(from, to));
        Assert.Equal(isWarnedOf, story.Warnings.Any(warning => warning.Message.Contains("cannot count")));
    }

    [Theory, InlineData("", "$12,500"), InlineData(", hold: 1f", "$11,250")]
    public void A_count_that_ends_with_the_story_shows_its_result_on_the_last_frame(string hold, string shown)
    {
        using var story = new YamlStory(
            YamlStory.Squares(
                $"{{selector: '#a', duration: 1s, from: {{text: $0}}, to: {{text: '$12,500'}}}}{hold}"
            )
        );

        Assert.Equal("$10,000", story.Value(8, "#a", "text"));
        Assert.Equal(shown, story.Value(9, "#a", "text"));
    }

    [Fact]
    public void A_count_ends_on_just_the_text_that_was_asked_for()
    {
        using var story = new YamlStory(
            """
            scenes:
              - html: <p id=a>0</p>
                steps: [{selector: p, duration: 1s, to: {text: "=currToStr(12500.5, 'de', 'EUR')"}}, hold: 1f]
            """
        );

        Assert.Equal("1.250,05\u00A0€", story.Value(1, "#a", "text"));
        Assert.Equal("12.500,50\u00A0€", story.Value(10, "#a", "text"));
    }
}
