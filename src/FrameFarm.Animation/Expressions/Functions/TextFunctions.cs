using System.Globalization;
using FrameFarm.Animation.Locales;
using FrameFarm.Limits;

namespace FrameFarm.Animation.Expressions.Functions;

internal static class TextFunctions
{
    public static void AddTo(Registry<ExpressionFunction> functions)
    {
        functions.Add("toNumber", call => JsNumber.ParseFloat(call.Expect(1).Text(0)));
        functions.Add("toString", call => JsNumber.Format(call.Expect(1).Number(0)));
        functions.Add("uppercase", call => Uppercase(call.Expect(1).Text(0)));
        functions.Add("lowercase", call => call.Expect(1).Text(0).ToLowerInvariant());
        functions.Add("capitalize", call => Capitalize(call.Expect(1).Text(0)));
        functions.Add("substr", call => Substring(call.Expect(3).Text(0), call.Number(1), call.Number(2)));
        functions.Add("split", call => Split(call.Expect(2)));
        functions.Add("join", call => Join(call.Expect(1, 2)));
        functions.Add("compact", call => NumberFormat.Compact(call.Expect(1, 2).Number(0), LocaleOf(call)));
        functions.Add("numToStr", call =>
            NumberFormat.Plain(call.Expect(1, 2).Number(0), LocaleOf(call), grouped: true)
        );
        functions.Add("nogrpToStr", call =>
            NumberFormat.Plain(call.Expect(1, 2).Number(0), LocaleOf(call), grouped: false)
        );
        functions.Add("currToStr", call =>
            NumberFormat.Currency(call.Expect(1, 2, 3).Number(0), LocaleOf(call), call.Text(2, "USD"))
        );
    }

    private static Locale LocaleOf(Arguments call) => Locale.Find(call.Text(1, Locale.Default));

    /// <summary>Empty text has no pieces, so that an empty cell gives an empty list.</summary>
    private static ListValue Split(Arguments call)
    {
        var text = call.Text(0);
        var separator = call.Text(1);
        var count = separator == "" ? text.Length : text.AsSpan().Count(separator) + 1;
        call.Scope.Budget.Limits.CheckSoFar(Limit.DataValues, count);
        var pieces = text == "" || separator == "" ? Characters(text) : text.Split(separator);
        return new ListValue([.. pieces.Select(piece => new TextValue(piece))]);
    }

    private static IEnumerable<string> Characters(string text)
    {
        var characters = StringInfo.GetTextElementEnumerator(text);
        while (characters.MoveNext())
        {
            yield return characters.GetTextElement();
        }
    }

    private static string Join(Arguments call)
    {
        var pieces = call.List(0).Items.Select(item => item.ToString()).ToList();
        var separator = call.Text(1, ", ");
        var length = pieces.Sum(piece => (long)piece.Length + separator.Length);
        call.Scope.Budget.Limits.CheckSoFar(Limit.StorySize, length);
        return string.Join(separator, pieces);
    }

    /// <summary>JavaScript makes two letters of ß, where .NET leaves it as it is.</summary>
    private static string Uppercase(string text) =>
        text.Replace("ß", "SS", StringComparison.Ordinal).ToUpperInvariant();

    private static string Capitalize(string text)
    {
        var first = text.TakeWhile(c => !char.IsLetterOrDigit(c)).Count();
        if (first == text.Length)
        {
            return text;
        }

        return text[..first] + char.ToUpperInvariant(text[first]) + text[(first + 1)..];
    }

    /// <summary>A negative start counts from the end, and a negative count takes the rest.</summary>
    private static string Substring(string text, double from, double count)
    {
        var offset = (int)from;
        var start = Math.Clamp(offset < 0 ? text.Length + offset : offset, 0, text.Length);
        return count < 0 ? text[start..] : text.Substring(start, Math.Min((int)count, text.Length - start));
    }
}
