using System.Globalization;
using static FrameFarm.Html.Text.Unicode.BreakClass;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// The rules of UAX #14 (https://www.unicode.org/reports/tr14/), by their numbers. LB19a, LB20a, LB21a and
/// LB25 are those of Unicode 17, which Chromium follows, and the rest those of Unicode 15. The rules for the
/// place after a space are left out, since <see cref="LineBreaks"/> always allows a break there.
/// </summary>
internal static class LineBreakRules
{
    /// <summary>
    /// Whether a line may start at this offset, which is inside the text and not after a space.
    /// </summary>
    /// <param name="breaksWords">Letters and digits count as ideographs, as <c>break-all</c> asks.</param>
    public static bool Allow(ReadOnlySpan<char> text, int offset, bool breaksWords)
    {
        var right = Cluster.At(text, offset);
        if (right.IsMark)
        {
            // LB9, and LB4 and LB8 before it. Settling this first spares a long row of marks a search for its
            // base.
            return Cluster.EndingAt(text, offset).Class is BK or ZW;
        }

        var left = Cluster.Before(text, offset);
        var before = breaksWords ? AsIdeograph(left.Class) : left.Class;
        var after = breaksWords ? AsIdeograph(right.Class) : right.Class;

        // The first rule that matches decides.
        return (before, after) switch
        {
            (BK, _) => text[offset - 1] != '\r' || text[offset] != '\n', // LB4, LB5
            (_, BK or SP or ZW) => false, // LB6, LB7
            (ZW, _) => true, // LB8
            _ when text[offset - 1] == Characters.Joiner => false, // LB8a
            (_, WJ) or (WJ, _) => false, // LB11
            (GL, _) or (not (BA or HY), GL) => false, // LB12, LB12a
            (_, CL or CP or EX or IS or SY) => false, // LB13
            (OP, _) => false, // LB14
            (CL or CP, NS) or (B2, B2) => false, // LB16, LB17
            (_, QU) when !OpensEastAsianQuotation(text, left, right) => false, // LB19, LB19a
            (QU, _) when !ClosesEastAsianQuotation(text, left, right) => false, // LB19, LB19a
            (_, CB) or (CB, _) => true, // LB20
            (HY or BA, AL or HL) when IsWordInitialHyphen(text, left) => false, // LB20a
            (_, BA or HY or NS) or (BB, _) => false, // LB21
            (HY or BA, _) when IsHyphenAfterHebrew(text, left) && right.Class != HL => false, // LB21a
            (SY, HL) => false, // LB21b
            (_, IN) => false, // LB22
            (AL or HL, NU) or (NU, AL or HL) => false, // LB23
            (PR, ID or EB or EM) or (ID or EB or EM, PO) => false, // LB23a
            (PR or PO, AL or HL) or (AL or HL, PR or PO) => false, // LB24

            // LB25: a number keeps its sign, separators, brackets and units.
            (PR or PO or HY or IS, NU) => false,
            (PR or PO, OP) => !StartsNumber(text, right.End),
            (NU or SY or IS, NU or PR or PO) => !EndsNumber(text, offset),
            (CL or CP, PR or PO) => !EndsNumber(text, left.Start),

            (JL, JL or JV or H2 or H3) or (JV or H2, JV or JT) or (JT or H3, JT) => false, // LB26
            (JL or JV or JT or H2 or H3, PO) or (PR, JL or JV or JT or H2 or H3) => false, // LB27
            (AL or HL or IS, AL or HL) => false, // LB28, LB29
            (AL or HL or NU, OP) => right.IsEastAsian, // LB30
            (CP, AL or HL or NU) => left.IsEastAsian, // LB30
            (RI, RI) => EndsFlag(text, offset), // LB30a
            (_, EM) => before != EB && !IsReservedForEmoji(left.Base), // LB30b
            _ => true, // LB31
        };
    }

    /// <summary>The last character before an offset that is not a mark on another.</summary>
    public static int BaseBefore(ReadOnlySpan<char> text, int offset) => Cluster.Before(text, offset).Base;

    /// <summary>https://www.w3.org/TR/css-text-3/#valdef-word-break-break-all</summary>
    private static BreakClass AsIdeograph(BreakClass kind) => kind is AL or HL or NU ? ID : kind;

    /// <summary>
    /// Chinese has no spaces, so a line may end before an opening quote that has East Asian text on both
    /// sides.
    /// </summary>
    private static bool OpensEastAsianQuotation(ReadOnlySpan<char> text, Cluster left, Cluster quote) =>
        CharUnicodeInfo.GetUnicodeCategory(quote.Base) == UnicodeCategory.InitialQuotePunctuation
        && left.IsEastAsian
        && Cluster.After(text, quote).IsEastAsian;

    private static bool ClosesEastAsianQuotation(ReadOnlySpan<char> text, Cluster quote, Cluster right) =>
        CharUnicodeInfo.GetUnicodeCategory(quote.Base) == UnicodeCategory.FinalQuotePunctuation
        && right.IsEastAsian
        && Cluster.Before(text, quote.Start).IsEastAsian;

    /// <summary>Chromium leaves out the start of a paragraph, where the rule would hold too.</summary>
    private static bool IsWordInitialHyphen(ReadOnlySpan<char> text, Cluster cluster) =>
        cluster.IsHyphen && Cluster.Before(text, cluster.Start).Class is SP or ZW or CB or GL;

    private static bool IsHyphenAfterHebrew(ReadOnlySpan<char> text, Cluster cluster) =>
        cluster.IsHyphen && Cluster.Before(text, cluster.Start).Class == HL;

    /// <summary>The text goes on with <c>IS? NU</c>, after any marks.</summary>
    private static bool StartsNumber(ReadOnlySpan<char> text, int offset)
    {
        var first = Cluster.From(text, offset);
        return first.Class == NU || (first.Class == IS && Cluster.After(text, first).Class == NU);
    }

    /// <summary>The text before the offset ends with <c>NU (SY | IS)*</c>.</summary>
    private static bool EndsNumber(ReadOnlySpan<char> text, int offset)
    {
        var last = Cluster.Before(text, offset);
        while (last.Class is SY or IS)
        {
            last = Cluster.Before(text, last.Start);
        }

        return last.Class == NU;
    }

    /// <summary>A flag is a pair of regional indicators.</summary>
    private static bool EndsFlag(ReadOnlySpan<char> text, int offset)
    {
        // Counting all of a long row at each of its flags would take quadratic time. Lines are only cut
        // between graphemes, so an even bound gives the right answer there.
        const int MostCounted = 64;
        var count = 0;
        var last = Cluster.Before(text, offset);
        while (last.Class == RI && count < MostCounted)
        {
            count++;
            last = Cluster.Before(text, last.Start);
        }

        return count % 2 == 0;
    }

    /// <summary>A later Unicode may put an emoji here that takes a skin tone.</summary>
    private static bool IsReservedForEmoji(int character) =>
        CharacterData.Of(character).IsPictographic
        && CharUnicodeInfo.GetUnicodeCategory(character) == UnicodeCategory.OtherNotAssigned;

    /// <summary>A character, which by LB9 stands for itself and the marks that follow it.</summary>
    private readonly record struct Cluster(int Start, int Base, BreakClass Class)
    {
        /// <summary>
        /// What lies beyond either end of the text. No rule looks past a line's end either.
        /// </summary>
        private static Cluster Edge => new(0, '\n', BK);

        /// <summary>Where the base character ends, and its marks start.</summary>
        public int End => Start + Characters.Length(Base);

        public bool IsEastAsian => CharacterData.Of(Base).IsEastAsian;

        /// <summary>
        /// HY, or one of the dashes that Unicode 17 moved from BA to a class of their own, HH.
        /// </summary>
        public bool IsHyphen =>
            Class is HY or BA && CharUnicodeInfo.GetUnicodeCategory(Base) == UnicodeCategory.DashPunctuation;

        public bool IsMark => Class is CM or ZWJ;

        /// <summary>The character that starts here, which may itself be a mark.</summary>
        public static Cluster At(ReadOnlySpan<char> text, int offset)
        {
            var character = Characters.At(text, offset);
            return new Cluster(offset, character, ClassOf(character));
        }

        /// <summary>The character that ends here, which may itself be a mark.</summary>
        public static Cluster EndingAt(ReadOnlySpan<char> text, int offset)
        {
            var isPair = offset > 1 && char.IsSurrogatePair(text[offset - 2], text[offset - 1]);
            return At(text, offset - (isPair ? 2 : 1));
        }

        /// <summary>The first character from an offset on that is not a mark.</summary>
        public static Cluster From(ReadOnlySpan<char> text, int offset)
        {
            while (offset < text.Length)
            {
                var next = At(text, offset);
                if (!next.IsMark)
                {
                    return next;
                }

                offset = next.End;
            }

            return Edge;
        }

        public static Cluster After(ReadOnlySpan<char> text, Cluster cluster) => From(text, cluster.End);

        public static Cluster Before(ReadOnlySpan<char> text, int offset)
        {
            var cluster = Edge;
            while (offset > 0)
            {
                var previous = EndingAt(text, offset);
                if (cluster.IsMark && previous.Class is BK or SP or ZW)
                {
                    break;
                }

                if (!previous.IsMark)
                {
                    return previous;
                }

                cluster = previous;
                offset = previous.Start;
            }

            // LB10: a mark with nothing to sit on counts as a letter.
            return cluster.IsMark ? cluster with { Class = AL } : cluster;
        }

        /// <summary>
        /// LB1. With no dictionary to find its words, a script such as Thai is letters and marks.
        /// </summary>
        private static BreakClass ClassOf(int character)
        {
            var kind = CharacterData.Of(character).Break;
            if (kind != SA)
            {
                return kind;
            }

            var category = CharUnicodeInfo.GetUnicodeCategory(character);
            return category is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
                ? CM
                : AL;
        }
    }
}
