using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FrameFarm.Testing;

/// <summary>
/// Feeds a reader damaged copies of real samples. A test run takes the first few seeds. With FUZZ_SECONDS
/// set, each test goes on for that long from the seed FUZZ_FROM instead.
/// </summary>
internal static partial class Fuzzer
{
    /// <summary>Longer than the limits on loading a story and painting a few frames together.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    // csharpier-ignore
    private static readonly string[] Numbers =
    [
        "0", "-0", "-1", "0.5", "1e-9", "1e-40", "255", "1000", "65536", "1e6", "1e9", "2147483647",
        "2147483648", "-2147483649", "1e19", "3e38", "-3e38", "1e39", "1e308", "1e999", "NaN", "Infinity",
    ];

    // csharpier-ignore
    private static readonly string[] Scraps =
    [
        "", " ", "\n", "\t", "\0", "\"", "'", "\\", "(", ")", "[", "]", "{", "}", "<", ">", "&", "#", "%",
        "*", "+", "-", "=", ",", ".", ":", ";", "/", "@", "!", "|", "{{", "}}", "null", "true", "[]", "{}",
        "\"\"", "é", "😀", "\u202E", "\u0301", "٣",
    ];

    /// <param name="read">
    /// Returns if it takes the input, or refuses it clearly. Whatever it throws is a bug.
    /// </param>
    public static void Run(IReadOnlyList<string> samples, int count, Action<string> read)
    {
        var words = samples
            .SelectMany(sample => Piece().Matches(sample).Select(match => match.Value))
            .Distinct()
            .ToArray();
        var seconds = Setting("FUZZ_SECONDS");
        var first = Setting("FUZZ_FROM");
        var clock = Stopwatch.StartNew();
        var failures = new Dictionary<string, string>();
        var seed = first;
        for (; seconds > 0 ? clock.Elapsed.TotalSeconds < seconds : seed < first + count; seed++)
        {
            var input = Mutate(samples[seed % samples.Count], words, new Random(seed));
            var path = Path.Combine(
                Path.GetTempPath(),
                $"fuzz-{TestContext.Current.TestMethod?.MethodName}-{seed}.txt"
            );

            // In a long run the input is saved first, so that it is still there after a crash or a hang.
            if (seconds > 0)
            {
                File.WriteAllText(path, input);
            }

            if (ErrorOf(read, input, path) is { } error && !failures.ContainsKey(Origin(error)))
            {
                File.WriteAllText(path, input);
                failures[Origin(error)] = $"{path}: {error}";
            }
            else
            {
                File.Delete(path);
            }
        }

        TestContext.Current.SendDiagnosticMessage(
            $"{TestContext.Current.TestMethod?.MethodName}: {seed - first} inputs"
        );
        Assert.True(failures.Count == 0, string.Join("\n\n", failures.Values));
    }

    /// <summary>A thread that never ends cannot be stopped, so the test ends without it.</summary>
    private static Exception? ErrorOf(Action<string> read, string input, string path)
    {
        Exception? error = null;
        var thread = new Thread(() => error = Record.Exception(() => read(input))) { IsBackground = true };
        thread.Start();
        if (!thread.Join(Patience))
        {
            File.WriteAllText(path, input);
            Assert.Fail($"{path}: the reader never returned.");
        }

        return error;
    }

    /// <summary>Takes one kind of error as a clear refusal.</summary>
    public static void Allowing<TError>(Action read)
        where TError : Exception
    {
        try
        {
            read();
        }
        catch (TError error)
        {
            Assert.NotEmpty(error.Message);
        }
    }

    /// <summary>
    /// Mostly swaps like for like, since an input that the first check refuses tests nothing behind it.
    /// </summary>
    private static string Mutate(string text, string[] words, Random random)
    {
        for (var wounds = 1 + random.Next(1 + Math.Min(text.Length / 200, 8)); wounds > 0; wounds--)
        {
            var kind = random.Next(10);
            var pieces = (
                kind < 4 ? Number()
                : kind < 6 ? Word()
                : Piece()
            ).Matches(text);
            if (pieces.Count == 0)
            {
                text += Any(Scraps);
                continue;
            }

            var piece = pieces[random.Next(pieces.Count)];
            var replacement = kind switch
            {
                < 4 => Any(Numbers),
                < 7 => pieces[random.Next(pieces.Count)].Value,
                7 => Any(words),
                8 => Any(Scraps),
                _ => random.Next(2) == 0 ? piece.Value + Any(Scraps) : piece.Value + piece.Value,
            };
            text = string.Concat(
                text.AsSpan(0, piece.Index),
                replacement,
                text.AsSpan(piece.Index + piece.Length)
            );
        }

        return text;

        string Any(string[] choices) => choices[random.Next(choices.Length)];
    }

    private static int Setting(string name) =>
        int.Parse(Environment.GetEnvironmentVariable(name) ?? "0", CultureInfo.InvariantCulture);

    private static string Origin(Exception error)
    {
        var frames = error.StackTrace?.Split('\n') ?? [];
        var ours = frames.FirstOrDefault(line => line.Contains("FrameFarm.", StringComparison.Ordinal));
        return $"{error.GetType()} {ours}";
    }

    [GeneratedRegex(@"(?<![\w#])-?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"[A-Za-z][\w-]*")]
    private static partial Regex Word();

    /// <summary>
    /// A short string, the innermost brackets with what is in them, a declaration, a word or a sign.
    /// </summary>
    [GeneratedRegex(
        @"""[^""\n]{0,40}"""
            + @"|[\w-]*\([^()]{0,60}\)|\[[^\[\]]{0,80}\]|\{[^{}]{0,120}\}"
            + @"|[\w-]+: ?[^;""{}\n]{1,60};"
            + @"|[\w.-]+|[^\s\p{Cs}]"
    )]
    private static partial Regex Piece();
}
