using System.Globalization;

namespace FrameFarm.Limits;

/// <summary>
/// Something of which a story may have only so much. How much is in a <see cref="LimitSet"/>. A limit only
/// ever refuses, so it has no part in how a frame looks.
/// </summary>
internal sealed partial class Limit
{
    private const string Multiples = "KMGT";

    private readonly string _name;

    private Limit(string name, long usual, long ceiling, string subject, string advice)
    {
        _name = name;
        Default = usual;
        Ceiling = ceiling;
        Subject = subject;
        Advice = advice;
        Index = Known.Count;
        Known.Add(this);
    }

    public static IReadOnlyList<Limit> All => Known;

    public string Flag => $"--max-{_name}";

    public string Variable => $"FRAMEFARM_MAX_{_name.Replace('-', '_').ToUpperInvariant()}";

    /// <summary>What is measured, as the start of a sentence.</summary>
    public string Subject { get; }

    public long Default { get; }

    /// <summary>
    /// The most that it can be raised to, past which a stack, an array or a number would overflow.
    /// </summary>
    public long Ceiling { get; }

    /// <summary>How to mend a story that is over it, as the start of a sentence.</summary>
    public string Advice { get; }

    /// <summary>Its place in <see cref="All"/>.</summary>
    public int Index { get; }

    /// <summary>Reads a value such as <c>5000</c>, <c>2M</c> or <c>1.5GB</c>.</summary>
    /// <param name="source">The flag or variable that gave it.</param>
    public long Parse(string text, string source) =>
        ParseAmount(text) is >= 1 and var amount && amount <= Ceiling
            ? amount
            : throw new LimitException($"\"{text}\" is not a whole number from 1 to {Ceiling}.", source);

    /// <summary>
    /// A number that may end in K, M, G or T for powers of a thousand, and in B. Null if the text is not one.
    /// </summary>
    public static long? ParseAmount(string text)
    {
        var digits = text.ToUpperInvariant().TrimEnd('B');
        var power = digits.Length == 0 ? 0 : Multiples.IndexOf(digits[^1]) + 1;
        const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite;
        return
            double.TryParse(
                power > 0 ? digits[..^1] : digits,
                Plain,
                CultureInfo.InvariantCulture,
                out var count
            )
            && count >= 0
            ? (long)(count * Math.Pow(1000, power))
            : null;
    }
}
