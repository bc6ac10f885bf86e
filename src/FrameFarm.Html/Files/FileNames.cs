using System.Text;
using HarfBuzzSharp;

namespace FrameFarm.Html.Files;

internal static class FileNames
{
    /// <summary>
    /// One text for all the names that Windows or macOS takes for one: in any case, and with accents joined
    /// or apart.
    /// </summary>
    public static string Folded(string name) =>
        Ascii.IsValid(name)
            ? name.ToUpperInvariant()
            : string.Concat(name.EnumerateRunes().Select(letter => Decomposed(letter.Value)))
                .ToUpperInvariant();

    // The runtime's own normalisation does nothing where there is no ICU.
    private static string Decomposed(int letter) =>
        UnicodeFunctions.Default.TryDecompose(letter, out var first, out int second)
            ? Decomposed(first) + (second == 0 ? "" : Decomposed(second))
            : char.ConvertFromUtf32(letter);
}
