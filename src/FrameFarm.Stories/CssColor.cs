using System.Drawing;
using FrameFarm.Html;
using FrameFarm.Limits;

namespace FrameFarm.Stories;

/// <summary>Lets a setting be given as a story would give a colour.</summary>
internal static class CssColor
{
    /// <summary>Null if the text is not a colour in CSS.</summary>
    public static Color? Parse(string text) =>
        new CssValues(new Budget(LimitSet.Defaults)).ParseColor(text) is { } colour
            ? Color.FromArgb((int)(uint)colour)
            : null;
}
