using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Tests.Harness;
using FrameFarm.Limits;

namespace FrameFarm.Html.Tests.Fonts;

public sealed class FontSourceTests
{
    private const string Html =
        "<p>Plain <b>bold</b> <code>code</code> <i style='font-family: Arial'>★ नमस्ते 🎉</i>";

    [Fact]
    public void Recorded_fonts_paint_the_bytes_that_the_machine_does()
    {
        var machine = new MachineFonts();
        using var original = Open(Html, machine);
        var expected = Snapshot.Of(original);
        using var replayed = Open(Html, Replay(machine));

        Assert.Equal(expected.Pixels, Snapshot.Of(replayed).Pixels);
        Assert.Empty(replayed.Warnings);
    }

    [Fact]
    public void A_machine_with_Arial_and_no_Liberation_fonts_uses_that()
    {
        var arial = InstalledFace.Nearest("Liberation Sans", FontTraits.Regular)!;
        var machine = new MachineFonts { Nearest = (family, _) => family == "Arial" ? arial : null };
        using var page = Open("<body style='font: 20px sans-serif'>Text", machine);
        page.Prepare();

        Assert.Empty(page.Warnings);
        Assert.Equal(arial.File, Replay(machine).Find("Liberation Sans", FontTraits.Regular));
    }

    [Theory]
    [InlineData("Liberation Mono", "monospace")]
    [InlineData("Courier New", "ui-monospace, Menlo, monospace")]
    [InlineData("Arial", "system-ui")]
    [InlineData("Liberation Sans", "-apple-system, Segoe UI, system-ui")]
    [InlineData("DejaVu Sans", "sans-serif")]
    [InlineData("DejaVu Serif", "cursive")]
    public void A_generic_family_takes_another_font_of_its_kind(string installed, string families)
    {
        var face = InstalledFace.Nearest("DejaVu Sans Mono", FontTraits.Regular);
        var machine = new MachineFonts
        {
            Nearest = (family, traits) =>
                family == installed ? face
                : family == "Noto Serif" ? InstalledFace.Nearest("Liberation Serif", traits)
                : null,
        };
        var html = $"<body style='font: 20px {families}'>Text";
        using var expected = Open("<body style='font: 20px DejaVu Sans Mono'>Text", new MachineFonts());
        using var page = Open(html, machine);

        Assert.Equal(Snapshot.Of(expected).Pixels, Snapshot.Of(page).Pixels);
        Assert.Empty(page.Warnings);
        using var replayed = Open(html, Replay(machine));
        Assert.Equal(Snapshot.Of(expected).Pixels, Snapshot.Of(replayed).Pixels);
    }

    [Fact]
    public void Only_the_faces_that_are_used_are_recorded()
    {
        var machine = new MachineFonts();
        using var page = Open("<body style='font: bold 20px Arial, monospace'>Text", machine);
        page.Prepare();

        Assert.Equal(
            ["font:index", "font:liberation sans 700 100%"],
            machine.Record().Keys.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void What_was_never_asked_gets_the_nearest_recorded_face_and_nothing_installed()
    {
        var machine = new MachineFonts();
        var regular = machine.Find("Liberation Sans", FontTraits.Regular);
        var recorded = Replay(machine);

        Assert.Equal(regular, recorded.Find("liberation sans", new FontTraits(700, 100, IsItalic: true)));
        Assert.Null(recorded.Find("Liberation Serif", FontTraits.Regular));
        Assert.Null(recorded.FindFallback(new FallbackRequest('★')));
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("""{"faces": [null], "fallbacks": []}""")]
    [InlineData("""{"faces": [], "fallbacks": [null]}""")]
    public void A_damaged_record_is_refused(string json) =>
        Assert.Throws<InvalidDataException>(() =>
            new RecordedFonts(_ => System.Text.Encoding.UTF8.GetBytes(json))
        );

    [Fact]
    public void Text_with_no_font_at_all_is_an_error()
    {
        using var page = Open(Html, new RecordedFonts(_ => null));
        Snapshot.Of(page);

        Assert.True(Assert.Single(page.Warnings).IsError);
    }

    private static RecordedFonts Replay(MachineFonts machine)
    {
        var record = machine.Record();
        return new RecordedFonts(name =>
            record.TryGetValue(name, out var bytes) ? bytes : default(ReadOnlyMemory<byte>?)
        );
    }

    private static Page Open(string html, IFontSource fonts) =>
        new(new PageSource(html, "page.html", 300, 60), new NoFiles(), fonts, new Budget(LimitSet.Defaults));

    private sealed class NoFiles : IResourceSource
    {
        public ReadOnlyMemory<byte>? Read(string url) => null;
    }
}
