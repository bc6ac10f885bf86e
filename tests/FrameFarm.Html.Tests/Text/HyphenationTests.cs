using System.Text;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Tests.Harness;
using FrameFarm.Html.Text.Words;

namespace FrameFarm.Html.Tests.Text;

public sealed class HyphenationTests : IDisposable
{
    private const string Patterns =
        "UTF-8\nRIGHTHYPHENMIN 3\n% A comment\ny1ph\nn1a\nn1d\nr1f\ne1n\nhe2n\ni1on.\n";

    private readonly TempFolder _folder = new();

    public HyphenationTests() => _folder.Write("hyph_en_US.dic", Patterns);

    /// <summary>Debian's Chromium has no patterns, so its answer is for the same places, marked by hand.</summary>
    [Fact]
    public void Patterns_break_lines_as_soft_hyphens_in_the_same_places_do_in_Chromium()
    {
        var path = Path.Combine(TestPage.PagesFolder, "text", "hyphens-by-hand.html");
        var html = File.ReadAllText(path).Replace("&shy;", "") + "<style>p { hyphens: auto }</style>";
        var machine = Machine();
        using var page = Open(html, machine);
        var picture = Snapshot.Of(page);
        var record = machine.Record();
        using var replayed = Open(
            html,
            new RecordedFonts(name =>
                record.TryGetValue(name, out var bytes) ? bytes : default(ReadOnlyMemory<byte>?)
            )
        );

        Assert.True(picture.DifferenceFrom(new Fixture(path).ReadPicture()).IsMatch);
        Assert.Empty(page.Warnings);
        Assert.Equal(picture.Pixels, Snapshot.Of(replayed).Pixels);
    }

    [Theory]
    [InlineData("auto", "hy&shy;phen&shy;ation")]
    [InlineData("12", "hyphenation")]
    [InlineData("auto 3", "hyphen&shy;ation")]
    [InlineData("5 2 6", "hy&shy;phenation")]
    public void The_limits_keep_hyphens_from_short_words_and_from_the_ends(string limits, string marked)
    {
        using var page = Open(
            $"<p lang=en-GB style='width: 0; hyphens: auto; hyphenate-limit-chars: {limits}'>hyphenation",
            Machine()
        );
        using var expected = Open($"<p style='width: 0'>{marked}", Machine());

        Assert.Equal(Snapshot.Of(expected).Pixels, Snapshot.Of(page).Pixels);
    }

    [Theory]
    [InlineData("lang=de style='width: 60px'", "ein Wunderwerk im Haus", true)]
    [InlineData("lang=nl style='width: 60px'", "een wonderwerk in huis", true)]
    [InlineData("lang=de", "ein Wunderwerk im Haus", false)]
    [InlineData("lang=ja style='width: 60px'", "これはとてもながいぶんです", false)]
    public void A_language_without_patterns_warns_if_a_word_has_to_wrap(
        string attributes,
        string text,
        bool warns
    )
    {
        _folder.Write("hyph_nl.dic", "");
        using var page = Open($"<body style='hyphens: auto'><p {attributes}>{text}", Machine());
        page.Prepare();

        Assert.Equal(
            warns ? 1 : 0,
            page.Warnings.Count(each => each.Message.Contains("patterns for the language \""))
        );
    }

    [Theory]
    [InlineData("ISO8859-1", "latin1", "\n")]
    [InlineData("UTF-8", "utf-8", "\r\n")]
    [InlineData("ISO8859-1", "latin1", "\r")]
    public void A_compound_is_cut_in_its_parts_first(string name, string encoding, string lineEnd)
    {
        var file = string.Join(lineEnd, name, "tür1", "NEXTLEVEL", "1ra", "ü1r", "h1m");

        var places = new Hyphenator(Encoding.GetEncoding(encoding).GetBytes(file)).PlacesIn("türrahmen");

        Assert.Equal([3, 6], places);
    }

    public void Dispose() => _folder.Dispose();

    private MachineFonts Machine() => new() { PatternFolders = [_folder.Root] };

    private static Page Open(string html, IFontSource fonts) => TestPage.Open(html, fonts: fonts);
}
