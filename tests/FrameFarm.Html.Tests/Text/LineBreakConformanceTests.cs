using System.Text.RegularExpressions;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text.Unicode;
using static FrameFarm.Html.Tests.Text.UnicodeFiles;

namespace FrameFarm.Html.Tests.Text;

/// <summary>
/// Checks every place between two characters in UAX #14's LineBreakTest.txt. Where the engine departs from
/// the file, to follow Chromium, the rule is named here and its result is asserted.
/// </summary>
public sealed partial class LineBreakConformanceTests
{
    /// <summary>The rules and classes change with each version, so the file must be of the table's.</summary>
    private const string Heading = "# LineBreakTest-15.0.0.txt";

    private const string SmallKana = "CJ_NS";
    private const string Nonstarter = "々";
    private const string Ideograph = "中";

    /// <summary>
    /// The file resolves small kana as nonstarters, so here a real nonstarter takes their place.
    /// </summary>
    [Fact]
    public void The_rules_agree_with_the_file_wherever_no_space_comes_before()
    {
        var failures =
            from gap in Gaps()
            where gap.Before.Text != " "
            let text = gap.Case.Text(smallKana: Nonstarter)
            where LineBreakRules.Allow(text, gap.Offset, breaksWords: false) != InUnicode17(gap)
            select gap.ToString();

        AssertNone([.. failures]);
    }

    /// <summary>
    /// Chromium's table for two printable ASCII characters is held by <see cref="LineBreaksTests"/>.
    /// </summary>
    [Fact]
    public void Lines_break_as_the_file_says_but_for_the_tailorings_of_Chromium()
    {
        var failures =
            from gap in Gaps()
            where gap is not { Before.Text: [> ' ' and <= '~'], After.Text: [> ' ' and <= '~'] }
            let text = gap.Case.Text(smallKana: Nonstarter)
            where LineBreaks.IsAllowed(text, gap.Offset, WordBreak.Normal) != InChromium(gap)
            select gap.ToString();

        AssertNone([.. failures]);
    }

    /// <summary>Rule LB1 allows this, and CSS's <c>line-break: normal</c> asks for it.</summary>
    [Fact]
    public void Small_kana_break_as_ideographs_do()
    {
        var failures =
            from gap in Gaps()
            let kana = LineBreaks.IsAllowed(gap.Case.Text(), gap.Offset, WordBreak.Normal)
            where kana != LineBreaks.IsAllowed(gap.Case.Text(Ideograph), gap.Offset, WordBreak.Normal)
            select gap.ToString();

        AssertNone([.. failures]);
    }

    private static bool InChromium(Gap gap) =>
        (gap.Before.Text, gap.After.Text) switch
        {
            // A line may end after any run of spaces, tabs and line feeds, and never before or within one.
            (_, " " or "\t" or "\n") => false,
            (" " or "\t" or "\n", _) => true,

            // U+FFFC stands for an atomic inline, and CSS lets a line end on both sides of one.
            ("\uFFFC", _) or (_, "\uFFFC") => true,

            // No line ends beside any other control character of ASCII.
            ([< ' '], _) or (_, [< ' ']) => false,
            _ => InUnicode17(gap),
        };

    private static bool InUnicode17(Gap gap) =>
        (gap.ClassBefore, gap.After.Class) switch
        {
            // LB25 has gained IS × NU, which keeps ".5" whole even with no digit before it.
            ("IS", "NU") => false,

            // LB21a no longer holds between two Hebrew words.
            ("HY" or "BA", "HL") when gap.Rule == "21.1" => true,
            _ => gap.MayBreak,
        };

    private static List<Gap> Gaps()
    {
        var lines = Read("auxiliary/LineBreakTest.txt");
        Assert.SkipUnless(lines[0] == Heading, $"The file starts with \"{lines[0]}\", not \"{Heading}\".");
        var cases = DataOf(lines).Select(TestCase.Parse).ToList();
        Assert.Contains($"# Lines: {cases.Count}", lines);
        return
        [
            .. from test in cases
            from index in Enumerable.Range(1, test.Characters.Length - 1)
            select new Gap(test, index),
        ];
    }

    /// <summary>A comment reads <c>× [0.3] NUMBER SIGN (AL) × [28.0] NUMBER SIGN (AL) ÷ [0.3]</c>.</summary>
    [GeneratedRegex(@"[×÷] \[(?<rule>[\d.]+)\] [^×÷]* \((?<class>\w+)\) ")]
    private static partial Regex Explanation();

    /// <param name="Rule">The one that decides whether a line may break before this character.</param>
    private sealed record Sample(string Text, string Class, bool MayBreakBefore, string Rule);

    private sealed record TestCase(string Source, Sample[] Characters)
    {
        public static TestCase Parse(string line)
        {
            var source = line[..line.IndexOf('#', StringComparison.Ordinal)];
            var words = Words(source);
            var explanations = Explanation().Matches(line);
            var samples = Enumerable
                .Range(0, words.Length / 2)
                .Select(index => new Sample(
                    CharacterOf(words[(2 * index) + 1]),
                    explanations[index].Groups["class"].Value,
                    MayBreakBefore: words[2 * index] == "÷",
                    explanations[index].Groups["rule"].Value
                ));
            return new TestCase(source, [.. samples]);
        }

        public string Text(string? smallKana = null) =>
            string.Concat(
                Characters.Select(one => one.Class == SmallKana ? smallKana ?? one.Text : one.Text)
            );
    }

    /// <summary>The place before one of a case's characters.</summary>
    private sealed record Gap(TestCase Case, int Index)
    {
        public Sample Before => Case.Characters[Index - 1];

        public Sample After => Case.Characters[Index];

        /// <summary>By LB9, a mark has the class of the character that it is on.</summary>
        public string ClassBefore => Case.Characters[..Index].Last(one => one.Rule != "9.0").Class;

        public int Offset => Case.Characters[..Index].Sum(one => one.Text.Length);

        public bool MayBreak => After.MayBreakBefore;

        public string Rule => After.Rule;

        public override string ToString() => $"{Case.Source} before character {Index}, rule {Rule}";
    }
}
