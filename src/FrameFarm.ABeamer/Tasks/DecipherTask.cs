using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Tasks;

namespace FrameFarm.ABeamer.Tasks;

/// <summary>
/// Shows scrambles of a text, in which more and more letters may be right, and then the text.
/// </summary>
internal static class DecipherTask
{
    private const int MaxIterations = 10_000;

    public static void Run(TaskContext task)
    {
        var given = task.Params;
        var text = TextTasks.TextOf(task);
        given.Required("iterations");
        var scrambles = given.WholeNumber("iterations", 1, 1, MaxIterations) - 1;
        Alphabet[] alphabets =
        [
            Read(given.Settled("upperCharRanges"), 'A', 'Z'),
            Read(given.Settled("lowerCharRanges"), 'a', 'z'),
            Read(null, '0', '9'),
        ];
        var alphabetOf = text.Select(letter => Array.Find(alphabets, alphabet => alphabet.Contains(letter)))
            .ToArray();

        // For each letter, how many of the last scrambles have it right.
        var settled = new long[text.Length];
        var pace = Math.Max(1, given.WholeNumber("revealCharIterations", 1, 0, MaxIterations));
        var scrambled = RevealOrder(given, text.Length).Where(at => alphabetOf[at] is not null);
        foreach (var (visit, at) in scrambled.Index())
        {
            settled[at] = (visit + 1L) * pace;
        }

        task.AddProperty("text", Enumerable.Range(0, scrambles).Select(Scramble).Append(text));

        string Scramble(int index)
        {
            var letters = text.ToCharArray();
            for (var at = 0; at < letters.Length; at++)
            {
                if (alphabetOf[at] is { } alphabet && index < scrambles - settled[at])
                {
                    letters[at] = alphabet.Pick(task.Scope);
                }
            }

            return new string(letters);
        }
    }

    private static IEnumerable<int> RevealOrder(Parameters given, int length) =>
        given.Choice("revealDirection", "disabled", "toRight", "toLeft", "toCenter") switch
        {
            "toRight" => Enumerable.Range(0, length),
            "toLeft" => Enumerable.Range(0, length).Reverse(),
            "toCenter" => Enumerable
                .Range(0, length / 2)
                .Reverse()
                .SelectMany(at => new[] { at, length - at - 1 }),
            _ => [],
        };

    private static Alphabet Read(Datum? ranges, char first, char last) =>
        new(ranges is null ? [(first, last)] : [.. ranges.Items.Select(Range)]);

    private static (int, int) Range(Datum range) =>
        range.Items is [var first, var last]
            ? (first.WholeNumber(0, char.MaxValue), last.WholeNumber(0, char.MaxValue))
            : throw range.Error("A range is two character codes, such as [65, 90].");

    private sealed record Alphabet((int First, int Last)[] Ranges)
    {
        public bool Contains(char letter) =>
            Ranges.Any(range => range.First <= letter && letter <= range.Last);

        public char Pick(Scope scope)
        {
            var (first, last) = Ranges[(int)(scope.NextRandom() * Ranges.Length)];
            return (char)(first + JsNumber.Round(scope.NextRandom() * (last - first)));
        }
    }
}
