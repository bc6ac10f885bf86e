using System.Globalization;

namespace FrameFarm.Limits;

/// <summary>A value for each <see cref="Limit"/>. It never changes, so threads may share it.</summary>
internal sealed class LimitSet
{
    /// <summary>
    /// A larger amount says no more than that it is too large, and is left out of a message.
    /// </summary>
    private const double LargestQuoted = 1e15;

    private readonly long[] _values;

    private LimitSet(long[] values) => _values = values;

    public static LimitSet Defaults { get; } = new([.. Limit.All.Select(limit => limit.Default)]);

    /// <summary>
    /// Bitmaps may be sketched, in little memory. That will do for a thumbnail, which need not have a frame's
    /// very pixels.
    /// </summary>
    public bool SketchesBitmaps { get; private init; }

    public long this[Limit limit] => _values[limit.Index];

    /// <summary>The defaults, but for those that a variable such as FRAMEFARM_MAX_WIDTH sets.</summary>
    /// <exception cref="LimitException">A variable has no usable value.</exception>
    public static LimitSet FromEnvironment() => Of(ValueInEnvironment);

    public static LimitSet Of(Func<Limit, long> valueOf) => new([.. Limit.All.Select(valueOf)]);

    /// <exception cref="LimitException">Its variable has no usable value.</exception>
    public static long ValueInEnvironment(Limit limit) =>
        Environment.GetEnvironmentVariable(limit.Variable) is { Length: > 0 } text
            ? limit.Parse(text, limit.Variable)
            : limit.Default;

    public LimitSet With(Limit changed, long value) => Of(limit => limit == changed ? value : this[limit]);

    public LimitSet ForSketches() => new(_values) { SketchesBitmaps = true };

    /// <exception cref="LimitException">The amount is over the limit.</exception>
    public void Check(Limit limit, double amount)
    {
        if (amount > this[limit])
        {
            throw Refusal(limit, amount);
        }
    }

    /// <summary>
    /// For what is counted as it comes, and so is stopped before its whole amount is known.
    /// </summary>
    /// <exception cref="LimitException">The count is over the limit.</exception>
    public void CheckSoFar(Limit limit, long count)
    {
        if (count > this[limit])
        {
            throw Refusal(limit);
        }
    }

    /// <summary>
    /// For the files that are held in memory, as they come. A limit on all files that has been set holds for
    /// these too, unless their own is set.
    /// </summary>
    /// <exception cref="LimitException">They are over the limit.</exception>
    public void CheckHeld(long bytes)
    {
        var defers = IsDefault(Limit.HeldSize) && !IsDefault(Limit.UnpackedSize);
        CheckSoFar(defers ? Limit.UnpackedSize : Limit.HeldSize, bytes);

        bool IsDefault(Limit limit) => this[limit] == limit.Default;
    }

    public LimitException Refusal(Limit limit, double? amount = null)
    {
        var found =
            amount < LargestQuoted ? string.Create(CultureInfo.InvariantCulture, $"{amount:0.###}, ") : "";
        var setting = $"{limit.Flag} ({limit.Variable})";
        var raise = this[limit] < limit.Ceiling ? $"or raise {setting}" : $"as {setting} goes no higher";
        return new LimitException(
            $"{limit.Subject} is {found}over the limit of {this[limit]}. {limit.Advice}, {raise}."
        );
    }
}
