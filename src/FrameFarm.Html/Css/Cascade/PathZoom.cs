using System.Globalization;
using System.Text.RegularExpressions;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Multiplies the lengths in the data of a <c>path()</c>, and leaves any mistake in it as it is.
/// </summary>
internal static partial class PathZoom
{
    private const string Number = @"[+-]?(?:[0-9]*\.[0-9]+|[0-9]+\.?)(?:[eE][+-]?[0-9]+)?";
    private const string Argument = $@"[\s,]*((?>{Number}))";
    private const string Flag = @"[\s,]*([01])";

    public static string Scale(string data, float factor)
    {
        return Command()
            .Replace(data, command =>
                command.Value[0] is 'a' or 'A'
                    ? Arc().Replace(command.Value, ScaleArc)
                    : Lengths(command.Value)
            );

        // An arc's rotation and its two flags are no lengths.
        string ScaleArc(Match arc)
        {
            var parts = arc.Groups.Values.Skip(1).Select(group => group.Value).ToArray();
            var radii = Lengths($"{parts[0]} {parts[1]}");
            var end = Lengths($"{parts[5]} {parts[6]}");
            return $"{radii} {string.Join(' ', parts[2..5])}{end}";
        }

        string Lengths(string text) =>
            AnyNumber()
                .Replace(text, number =>
                    $" {Tokens.Format(double.Parse(number.Value, CultureInfo.InvariantCulture) * factor)}"
                );
    }

    [GeneratedRegex("[a-df-zA-DF-Z][^a-df-zA-DF-Z]*")]
    private static partial Regex Command();

    [GeneratedRegex(Number)]
    private static partial Regex AnyNumber();

    [GeneratedRegex($@"(?:(?<=[aA])|\G){Argument}{Argument}{Argument}{Flag}{Flag}{Argument}{Argument}")]
    private static partial Regex Arc();
}
