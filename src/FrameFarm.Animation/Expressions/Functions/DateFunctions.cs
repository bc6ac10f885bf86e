using System.Globalization;
using System.Text;
using FrameFarm.Animation.Locales;

namespace FrameFarm.Animation.Expressions.Functions;

/// <summary>A date is milliseconds since 1970. Every date is in UTC, so that all machines agree.</summary>
internal static class DateFunctions
{
    public static void AddTo(Registry<ExpressionFunction> functions)
    {
        functions.Add("now", call => call.Expect(0).Scope.Now);
        functions.Add("date", call => call.Expect(1, 3, 6).Values.Count == 1 ? Parse(call) : Compose(call));
        functions.Add("year", Part(date => date.Year));
        functions.Add("shortYear", Part(date => date.Year % 100));
        functions.Add("month", Part(date => date.Month));
        functions.Add("day", Part(date => date.Day));
        functions.Add("hour", Part(date => date.Hour));
        functions.Add("minute", Part(date => date.Minute));
        functions.Add("second", Part(date => date.Second));
        functions.Add("formatDateTime", call =>
            Format(call.Expect(2, 3).Text(0), DateAt(call, 1), Locale.Find(call.Text(2, Locale.Default)))
        );
    }

    private static ExpressionFunction Part(Func<DateTimeOffset, int> part) =>
        call => part(DateAt(call.Expect(1), 0));

    private static DateTimeOffset DateAt(Arguments call, int index)
    {
        var time = call.Number(index);
        var earliest = DateTimeOffset.MinValue.ToUnixTimeMilliseconds();
        var latest = DateTimeOffset.MaxValue.ToUnixTimeMilliseconds();
        return time >= earliest && time <= latest
            ? DateTimeOffset.FromUnixTimeMilliseconds((long)time)
            : throw OutOfRange(call);
    }

    private static double Parse(Arguments call)
    {
        // .NET would fill in a missing year from the clock.
        var text = call.Text(0);
        var hasYear = Enumerable
            .Range(0, Math.Max(0, text.Length - 3))
            .Any(at => !text.AsSpan(at, 4).ContainsAnyExceptInRange('0', '9'));
        const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal;
        if (hasYear && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, InUtc, out var date))
        {
            return date.ToUnixTimeMilliseconds();
        }

        throw call.Error($"cannot read '{text}'. Write it like '2024-12-31 23:59:00'");
    }

    /// <summary>A part that is too large carries over, so month 13 is next January.</summary>
    private static double Compose(Arguments call)
    {
        // The zeros stand for a time of day that is left out.
        int[] parts = [.. call.Numbers().Select(part => (int)part), 0, 0, 0];

        // JavaScript's Date takes the years 0 to 99 for 1900 to 1999.
        var year = parts[0] is >= 0 and < 100 ? 1900 + parts[0] : parts[0];
        try
        {
            return new DateTimeOffset(year, 1, 1, 0, 0, 0, TimeSpan.Zero)
                .AddMonths(parts[1] - 1)
                .AddDays(parts[2] - 1)
                .AddHours(parts[3])
                .AddMinutes(parts[4])
                .AddSeconds(parts[5])
                .ToUnixTimeMilliseconds();
        }
        catch (ArgumentOutOfRangeException)
        {
            throw OutOfRange(call);
        }
    }

    private static AnimationException OutOfRange(Arguments call) =>
        call.Error("needs a date in the years 1 to 9999");

    /// <summary>Each run of one letter is a code, such as <c>YYYY</c>, or else stands for itself.</summary>
    private static string Format(string format, DateTimeOffset date, Locale locale)
    {
        var text = new StringBuilder();
        for (var rest = format.AsSpan(); !rest.IsEmpty; )
        {
            var run = rest.Length - rest.TrimStart(rest[0]).Length;
            text.Append(Field(rest[..run].ToString(), date, locale));
            rest = rest[run..];
        }

        return text.ToString();
    }

    private static string Field(string code, DateTimeOffset date, Locale locale)
    {
        return code switch
        {
            "YYYY" => date.Year.ToString(CultureInfo.InvariantCulture),
            "YY" => Padded(date.Year % 100),
            "M" or "MM" => Padded(date.Month),
            "MMM" => locale.Nth("shortMonths", date.Month - 1),
            "MMMM" => locale.Nth("months", date.Month - 1),
            "D" or "DD" => Padded(date.Day),
            "d" => Padded((int)date.DayOfWeek),
            "ddd" => locale.Nth("shortDays", (int)date.DayOfWeek),
            "dddd" => locale.Nth("days", (int)date.DayOfWeek),
            "H" or "HH" => Padded(date.Hour),
            "h" or "hh" => Padded(((date.Hour + 11) % 12) + 1),
            "m" or "mm" => Padded(date.Minute),
            "s" or "ss" => Padded(date.Second),
            "A" => locale.Nth("halves", date.Hour / 12).ToUpperInvariant(),
            "a" => locale.Nth("halves", date.Hour / 12).ToLowerInvariant(),
            _ => code,
        };

        string Padded(int number) => number.ToString(CultureInfo.InvariantCulture).PadLeft(code.Length, '0');
    }
}
