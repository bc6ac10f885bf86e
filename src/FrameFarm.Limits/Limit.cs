using System.Globalization;

namespace FrameFarm.Limits;

/// <summary>
/// The most of something that this process accepts. A limit only ever refuses, so it has no part in how a
/// frame looks.
/// </summary>
internal sealed partial class Limit
{
    private const string Multiples = "KMGT";

    private readonly string _name;
    private readonly string _advice;
    private long _value;

    private Limit(string name, long usual, long ceiling, string subject, string advice)
    {
        _name = name;
        Default = usual;
        Ceiling = ceiling;
        Subject = subject;
        _advice = advice;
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

    /// <summary>What it was set to; failing that, what its variable says, or the default.</summary>
    public long Value
    {
        get =>
            _value > 0
                ? _value
                : _value = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } text
                    ? Parse(text, Variable)
                    : Default;
        set => _value = value;
    }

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

    /// <exception cref="LimitException">The amount is over the limit.</exception>
    public void Check(double amount)
    {
        if (amount > Value)
        {
            throw Refusal(amount);
        }
    }

    /// <summary>
    /// For what is counted as it comes, and so is stopped before its whole amount is known.
    /// </summary>
    /// <exception cref="LimitException">The count is over the limit.</exception>
    public void CheckSoFar(long count)
    {
        if (count > Value)
        {
            throw Refusal();
        }
    }

    public LimitException Refusal(double? amount = null)
    {
        var found = amount is < 1e15 and var known
            ? string.Create(CultureInfo.InvariantCulture, $"{known:0.###}, ")
            : "";
        var raise =
            Value < Ceiling ? $"or raise {Flag} ({Variable})" : $"as {Flag} ({Variable}) goes no higher";
        return new LimitException($"{Subject} is {found}over the limit of {Value}. {_advice}, {raise}.");
    }
}
