using System.Globalization;
using System.Text.RegularExpressions;

namespace FrameFarm.Compiling.Captions;

/// <summary>Reads what a file says of a cue's place.</summary>
internal static partial class CueSettings
{
    /// <summary>What SubStation's alignments keep clear at the frame's edges, as a percentage.</summary>
    private const double Margin = 5;

    /// <summary>More than any frame has.</summary>
    private const double MostLines = 10_000;

    /// <summary>Reads those after a cue's times.</summary>
    /// <remarks>See https://www.w3.org/TR/webvtt1/#cue-timings-and-settings-parsing.</remarks>
    public static CuePlacement Read(WrittenCue cue, CaptionSource source)
    {
        var placement = new CuePlacement();
        foreach (var setting in cue.Settings.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
        {
            source.Budget.Check();
            if (With(placement, setting) is { } changed)
            {
                placement = changed;
            }
            else
            {
                source.WarnOfStyle(cue.Line, Describe(setting));
            }
        }

        return placement;
    }

    /// <summary>SubStation's <c>{\an8}</c>, whose digit is where that key is on a number pad.</summary>
    public static CuePlacement OfKey(int key)
    {
        var (row, column) = Math.DivRem(key - 1, 3);
        var placement = new CuePlacement
        {
            Alignment = column switch
            {
                0 => CueAlignment.Left,
                1 => CueAlignment.Center,
                _ => CueAlignment.Right,
            },
        };
        if (row == 0)
        {
            return placement;
        }

        return placement with
        {
            Line = row == 1 ? 50 : Margin,
            LineAlignment = row == 1 ? CueAlignment.Center : CueAlignment.Start,
            Position = 50,
            PositionAlignment = CueAlignment.Center,
            Size = 100 - (2 * Margin),
        };
    }

    private static string Describe(string setting) =>
        setting.Split(':')[0] switch
        {
            "vertical" => "The setting for vertical text",
            "region" => "A cue's region",
            "X1" or "X2" or "Y1" or "Y2" => "A cue's box in pixels (X1, X2, Y1 and Y2)",
            _ => "A setting that is no valid line, position, size or align",
        };

    /// <summary>Null if the setting is not valid, or is not one of these.</summary>
    private static CuePlacement? With(CuePlacement placement, string setting)
    {
        var parts = Setting().Match(setting).Groups;
        var word = parts["word"].Value;
        var isPercentage = parts["percent"].Success;
        double? number = parts["number"].Success
            ? double.Parse(parts["number"].Value, CultureInfo.InvariantCulture)
            : null;
        if (isPercentage && number is < 0 or > 100)
        {
            return null;
        }

        return (parts["name"].Value, number, AlignmentOf(word)) switch
        {
            ("line" or "position", null, _) when word == "auto" => placement,
            ("align", null, { } side) => placement with { Alignment = side },
            ("size", { } size, _) when isPercentage => placement with { Size = size },
            ("position", { } position, var side) when isPercentage => placement with
            {
                Position = position,

                // Drafts of the standard had "start" and "end" here.
                PositionAlignment = side switch
                {
                    CueAlignment.Start => CueAlignment.Left,
                    CueAlignment.End => CueAlignment.Right,
                    _ => side,
                },
            },
            ("line", { } line, var edge) => placement with
            {
                Line = Math.Clamp(line, -MostLines, MostLines),
                CountsLines = !isPercentage,
                LineAlignment = edge ?? CueAlignment.Start,
            },
            _ => null,
        };
    }

    private static CueAlignment? AlignmentOf(string word) =>
        word switch
        {
            "start" => CueAlignment.Start,
            "center" or "middle" => CueAlignment.Center,
            "end" => CueAlignment.End,
            "left" or "line-left" => CueAlignment.Left,
            "right" or "line-right" => CueAlignment.Right,
            _ => null,
        };

    [GeneratedRegex(
        @"^(?<name>[a-z]+):((?<number>-?[0-9]+(\.[0-9]+)?)(?<percent>%)?(,(?<word>[a-z-]+))?|(?<word>[a-z]+))$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Setting();
}
