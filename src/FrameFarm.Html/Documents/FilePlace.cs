using System.Globalization;
using System.Text.RegularExpressions;

namespace FrameFarm.Html.Documents;

/// <summary>A place in a file that its author has written.</summary>
/// <param name="Line">From 1, as the column is.</param>
internal sealed partial record FilePlace(string File, int Line, int Column)
{
    /// <summary>What <see cref="Name"/> calls a style sheet that is in no element.</summary>
    public const string Sheet = "css";

    /// <summary>Takes the place out of what <see cref="Name"/> gave. Null for any other text.</summary>
    public static (FilePlace Place, string What)? TakeFrom(string text)
    {
        if (Named().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var place = new FilePlace(parts["file"].Value, Number("line"), Number("column"));
        return (place, parts["what"].Value + parts["rest"].Value);

        int Number(string name) => int.Parse(parts[name].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>Names something that is written here, as in <c>&lt;img&gt; at story.yaml:12:7</c>.</summary>
    public string Name(string what) => $"{what} at {File}:{Line}:{Column}";

    [GeneratedRegex(
        @"^(?<what>(?><.*?>(?= at ))|css) at (?<file>.+?):(?<line>[0-9]{1,9}):(?<column>[0-9]{1,9})(?<rest>, .*)?\z",
        RegexOptions.Singleline
    )]
    private static partial Regex Named();
}
