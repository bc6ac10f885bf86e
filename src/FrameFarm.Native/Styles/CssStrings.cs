namespace FrameFarm.Native.Styles;

internal static class CssStrings
{
    /// <summary>Text as a CSS string, which nothing in it can end.</summary>
    public static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char letter) =>
        char.IsControl(letter) || letter is '"' or '\\' ? $"\\{(int)letter:x} " : $"{letter}";
}
