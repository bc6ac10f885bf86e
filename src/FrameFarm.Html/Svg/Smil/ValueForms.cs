using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>Red, green, blue and alpha, each mixed by itself.</summary>
internal sealed class ColorForm(Budget budget) : ValueForm
{
    public override SmilValue? Read(string text) =>
        ColorGrammar.Parse(text, budget) is { } color
            ? new SmilValue([color.Red, color.Green, color.Blue, color.Alpha / 255.0], [])
            : null;

    public override string? ProblemWith(string text) =>
        text == "inherit" || Read(text) is not null
            ? null
            : "Each value must be a colour, so write transparent for none.";

    public override string Write(SmilValue value)
    {
        var channels = value
            .Numbers[..3]
            .Select(level => Format(Math.Clamp(Math.Round(level), 0, byte.MaxValue)));
        return $"rgba({string.Join(", ", channels)}, {Format(Math.Clamp(value.Numbers[3], 0, 1))})";
    }
}

/// <summary>
/// Numbers, lengths and angles, alone or in a list. Each has two parts: one in user units or degrees, and one
/// in a unit that only drawing can measure, such as percent.
/// </summary>
internal sealed class QuantityForm(string name, Budget budget) : ValueForm
{
    private static readonly Dictionary<string, double> Factors = new()
    {
        [""] = 1,
        ["px"] = 1,
        ["in"] = 96,
        ["cm"] = 96 / 2.54,
        ["mm"] = 96 / 25.4,
        ["pt"] = 96 / 72.0,
        ["pc"] = 16,
        ["deg"] = 1,
        ["grad"] = 0.9,
        ["rad"] = 180 / Math.PI,
        ["turn"] = 360,
    };

    private bool IsShare => name == "offset" || name.EndsWith("opacity", StringComparison.Ordinal);

    /// <summary>One number stands for both directions.</summary>
    private bool IsPair => name is "stdDeviation" or "baseFrequency" or "radius" or "order";

    private bool IsInteger => name is "numOctaves" or "order" or "targetX" or "targetY";

    private bool NeedsUnit =>
        name is "font-size" or "letter-spacing" or "word-spacing" or "width" or "height";

    public override SmilValue? Read(string text)
    {
        var isZero = text is "none" or "normal";
        var tokens = isZero ? [] : CssTokenizer.Read(text, budget).Where(token => !token.Is(',')).ToList();
        if (IsPair && tokens is [var only])
        {
            tokens.Add(only);
        }

        var numbers = new List<double>();
        var units = new List<string>();
        foreach (var token in tokens)
        {
            if (token.Kind is not (CssTokenKind.Number or CssTokenKind.Percentage or CssTokenKind.Dimension))
            {
                return null;
            }

            var unit = token.Kind switch
            {
                CssTokenKind.Number => "",
                CssTokenKind.Percentage => "%",
                _ => token.Name,
            };
            var factor = unit == "%" && IsShare ? 0.01 : Factors.GetValueOrDefault(unit);
            numbers.AddRange(factor == 0 ? [0, token.Number] : [token.Number * factor, 0]);
            units.Add(factor == 0 ? unit : "");
        }

        return new SmilValue([.. numbers], [.. units]);
    }

    public override string Write(SmilValue value) =>
        value.Words.Length == 0
            ? "none"
            : string.Join(
                ' ',
                value.Words.Select((unit, i) => Write(value.Numbers[2 * i], value.Numbers[(2 * i) + 1], unit))
            );

    public override string? ProblemWith(string text) =>
        IsShare && text.Contains('%') ? "Each value must be a number, so write 0.5 for 50%." : null;

    public override double Distance(SmilValue from, SmilValue to) =>
        to.Words.Length == 1 ? base.Distance(from, to) : double.NaN;

    private string Write(double plain, double other, string unit) =>
        (plain, other) switch
        {
            (_, 0) => Format(IsInteger ? Math.Round(plain, MidpointRounding.AwayFromZero) : plain)
                + (NeedsUnit ? "px" : ""),
            (0, _) => Format(other) + unit,
            _ => $"calc({Format(plain)}px + {Format(other)}{unit})",
        };
}

/// <summary>One step of a transform, with the numbers that may be left out filled in.</summary>
internal sealed class TransformForm(string type) : ValueForm
{
    public string Type => type;

    /// <summary>Chromium paces the points of a motion, but not the steps of a transform.</summary>
    public bool IsPaced { get; init; }

    public override double Distance(SmilValue from, SmilValue to) =>
        IsPaced ? base.Distance(from, to) : double.NaN;

    public override SmilValue? Read(string text)
    {
        var numbers = NumberScanner.ReadAll(text, out var isWhole);
        var fullCount = type switch
        {
            "translate" or "scale" => 2,
            "rotate" => 3,
            "skewX" or "skewY" => 1,
            _ => 0,
        };
        double[]? filled = (type, numbers) switch
        {
            ("translate", [var x]) => [x, 0],
            ("scale", [var both]) => [both, both],
            ("rotate", [var angle]) => [angle, 0, 0],
            (_, []) => [],
            _ when numbers.Length == fullCount => [.. numbers.Select(number => (double)number)],
            _ => null,
        };
        return isWhole && filled is not null ? new SmilValue(filled, []) : null;
    }

    public override string? ProblemWith(string text) =>
        Read(text) is null
            ? "Each value must be the numbers of a translate, scale, rotate, skewX or skewY, with no units."
            : null;

    public override string Write(SmilValue value) => string.Join(' ', value.Numbers.Select(Format));
}

/// <summary>
/// Path data in absolute coordinates. Two paths mix if they have the same commands, in whichever case.
/// </summary>
internal sealed class PathForm : ValueForm
{
    /// <summary>For each command, what its numbers are: an x, a y, a flag, or some other number.</summary>
    private static readonly Dictionary<string, string> Arguments = new()
    {
        ["M"] = "xy",
        ["L"] = "xy",
        ["H"] = "x",
        ["V"] = "y",
        ["C"] = "xyxyxy",
        ["S"] = "xyxy",
        ["Q"] = "xyxy",
        ["T"] = "xy",
        ["A"] = "nnnffxy",
        ["Z"] = "",
    };

    public override SmilValue? Read(string text)
    {
        var scanner = new NumberScanner(text);
        var numbers = new List<double>();
        var commands = new List<string>();
        (double X, double Y) current = default,
            start = default;
        var implied = '?';
        while (!scanner.AtEnd)
        {
            var written = scanner.Letter() ?? implied;
            var command = char.ToUpperInvariant(written).ToString();
            if (!Arguments.TryGetValue(command, out var kinds))
            {
                return null;
            }

            var origin = char.IsUpper(written) ? default : current;
            foreach (var kind in kinds)
            {
                if ((kind == 'f' ? FlagIn(ref scanner) : scanner.Number()) is not { } number)
                {
                    return null;
                }

                numbers.Add(
                    kind switch
                    {
                        'x' => current.X = origin.X + number,
                        'y' => current.Y = origin.Y + number,
                        _ => number,
                    }
                );
            }

            commands.Add(command);
            start = command == "M" ? current : start;
            current = command == "Z" ? start : current;

            // Numbers without a letter repeat the command, except that those after a move are lines.
            implied = written switch
            {
                'M' => 'L',
                'm' => 'l',
                'Z' or 'z' => '?',
                _ => written,
            };
        }

        return new SmilValue([.. numbers], [.. commands]);
    }

    public override string Write(SmilValue value)
    {
        var numbers = new Queue<double>(value.Numbers);
        return string.Concat(
            value.Words.Select(command => command + string.Join(' ', Arguments[command].Select(Next)))
        );

        string Next(char kind) =>
            kind == 'f' ? Format(numbers.Dequeue() >= 0.5 ? 1 : 0) : Format(numbers.Dequeue());
    }

    public override double Distance(SmilValue from, SmilValue to) => double.NaN;

    private static float? FlagIn(ref NumberScanner scanner) =>
        scanner.Flag() is { } flag ? Convert.ToSingle(flag) : null;
}
