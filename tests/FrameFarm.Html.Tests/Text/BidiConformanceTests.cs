using System.Globalization;
using FrameFarm.Html.Text.Unicode;
using static FrameFarm.Html.Tests.Text.UnicodeFiles;

namespace FrameFarm.Html.Tests.Text;

/// <summary>Runs every case of UAX #9's two conformance files. Nothing is tailored.</summary>
public sealed class BidiConformanceTests
{
    /// <summary>Stands for the level of a character that rule X9 removes, which may be any.</summary>
    private const string Removed = "x";

    /// <summary>A character of each class. None is a bracket, as BidiTest.txt asks.</summary>
    private static readonly Dictionary<string, string> Samples = new()
    {
        ["L"] = "a",
        ["R"] = "\u05D0",
        ["AL"] = "\u0627",
        ["EN"] = "1",
        ["ES"] = "+",
        ["ET"] = "$",
        ["AN"] = "\u0661",
        ["CS"] = ",",
        ["NSM"] = "\u0300",
        ["BN"] = "\u00AD",
        ["B"] = "\u2029",
        ["S"] = "\t",
        ["WS"] = " ",
        ["ON"] = "!",
        ["LRE"] = "\u202A",
        ["RLE"] = "\u202B",
        ["PDF"] = "\u202C",
        ["LRO"] = "\u202D",
        ["RLO"] = "\u202E",
        ["LRI"] = "\u2066",
        ["RLI"] = "\u2067",
        ["FSI"] = "\u2068",
        ["PDI"] = "\u2069",
    };

    /// <summary>For each class that has one, a character of two UTF-16 units.</summary>
    private static readonly Dictionary<string, string> SupplementarySamples = new(Samples)
    {
        ["L"] = "\U00010000",
        ["R"] = "\U00010800",
        ["AL"] = "\U0001EE00",
        ["EN"] = "\U0001D7CE",
        ["ET"] = "\U0001E2FF",
        ["AN"] = "\U00010E60",
        ["NSM"] = "\U000101FD",
        ["BN"] = "\U000E0001",
        ["ON"] = "\U0001F600",
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_sequence_of_classes_gets_its_levels_and_order(bool usesSurrogatePairs)
    {
        (int Bit, bool? IsRightToLeft)[] directions = [(1, null), (2, false), (4, true)];
        var samples = usesSurrogatePairs ? SupplementarySamples : Samples;
        var lines = Read("BidiTest.txt");
        var failures = new List<string>();
        var expected = new Outcome([], []);
        var count = 0;
        foreach (var line in DataOf(lines))
        {
            switch (line.Split(':', ';'))
            {
                case ["@Levels", var levels]:
                    expected = expected with { Levels = LevelsIn(levels) };
                    break;
                case ["@Reorder", var order]:
                    expected = expected with { Order = NumbersIn(order) };
                    break;
                case [var classes, var bits]:
                    var characters = Array.ConvertAll(Words(classes), name => samples[name]);
                    foreach (var (bit, isRightToLeft) in directions)
                    {
                        if ((Number(bits) & bit) != 0 && !expected.IsGivenBy(characters, isRightToLeft))
                        {
                            failures.Add($"{classes}; {bit}");
                        }
                    }

                    count++;
                    break;
            }
        }

        AssertNone(failures);

        // Each group of cases ends with a comment that counts them.
        var counts = lines.Where(line => line.StartsWith("#Count:", StringComparison.Ordinal));
        Assert.Equal(counts.Sum(line => Number(line.Split(':')[1])), count);
    }

    [Fact]
    public void Every_sequence_of_characters_gets_its_levels_and_order()
    {
        bool?[] directions = [false, true, null];
        var cases = DataOf(Read("BidiCharacterTest.txt")).ToList();

        var failures = cases.FindAll(line =>
        {
            var fields = line.Split(';');
            var characters = Array.ConvertAll(Words(fields[0]), CharacterOf);
            var expected = new Outcome(LevelsIn(fields[3]), NumbersIn(fields[4]), Number(fields[2]));
            return !expected.IsGivenBy(characters, directions[Number(fields[1])]);
        });

        AssertNone(failures);
        Assert.NotEmpty(cases);
    }

    /// <summary>The conformance files use only a few of the brackets.</summary>
    [Fact]
    public void Every_bracket_pairs_with_its_partner()
    {
        var pairs = DataOf(Read("BidiBrackets.txt")).Select(line => Words(line.Replace(';', ' ')));
        var expected = new Outcome([1, 1, 1, 1], [3, 2, 1, 0]);

        // By rule N1 alone, the closing bracket would be at level zero.
        var failures =
            from pair in pairs
            where pair[2] == "o"
            where !expected.IsGivenBy(["א", CharacterOf(pair[0]), "ב", CharacterOf(pair[1])], false)
            select pair[0];

        AssertNone([.. failures]);
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static int[] NumbersIn(string field) => Array.ConvertAll(Words(field), Number);

    private static int?[] LevelsIn(string field) =>
        Array.ConvertAll(Words(field), level => level == Removed ? (int?)null : Number(level));

    /// <param name="Order">The indices of the characters that have a level, from left to right.</param>
    private sealed record Outcome(int?[] Levels, int[] Order, int? ParagraphLevel = null)
    {
        public bool IsGivenBy(string[] characters, bool? isRightToLeft)
        {
            var text = string.Concat(characters);
            var levels = new byte[text.Length];
            var paragraph = Bidi.Resolve(text, isRightToLeft, levels);
            if (characters.Length != Levels.Length || paragraph != (ParagraphLevel ?? paragraph))
            {
                return false;
            }

            var offset = 0;
            for (var index = 0; index < characters.Length; index++)
            {
                var units = levels.AsSpan(offset, characters[index].Length);
                if (units.ContainsAnyExcept((byte)(Levels[index] ?? units[0])))
                {
                    return false;
                }

                offset += units.Length;
            }

            var order = Enumerable
                .Range(0, Levels.Length)
                .Where(index => Levels[index] is not null)
                .ToArray();
            Bidi.Reorder(order.AsSpan(), index => Levels[index]!.Value);
            return order.SequenceEqual(Order);
        }
    }
}
