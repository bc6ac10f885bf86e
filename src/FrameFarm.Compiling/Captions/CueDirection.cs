using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Compiling.Captions;

/// <summary>
/// Each line of a cue takes its direction from its first letter:
/// https://www.w3.org/TR/webvtt1/#webvtt-cue-text.
/// </summary>
internal static class CueDirection
{
    /// <param name="around">
    /// The direction round the line, which one without letters keeps. If the story has made that right to
    /// left, so does a line that only starts with a Latin word.
    /// </param>
    public static bool IsRightToLeft(string line, bool around)
    {
        if (!Bidi.IsNeeded(line))
        {
            return around && !line.Any(char.IsLetter);
        }

        var levels = new byte[line.Length];
        var startsSo = Bidi.Resolve(line, isRightToLeft: null, levels) % 2 == 1;
        return startsSo || around;
    }

    public static string NameOf(bool isRightToLeft) => isRightToLeft ? "rtl" : "ltr";
}
