using System.Globalization;

namespace FrameFarm.Compiling.Data;

/// <summary>A text as its file has it, with its indents, quotes and escapes.</summary>
/// <param name="Quote">The one that it is in, if any.</param>
internal sealed record WrittenScalar(string Source, char Quote = default)
{
    /// <summary>
    /// Where in the source each letter of the text is that is not white space, by its index in the text.
    /// White space has the place of the next such letter.
    /// </summary>
    /// <remarks>
    /// YAML folds and drops only white space. Anchors, tags and a block's header all come before the text,
    /// so the two are matched from their ends.
    /// </remarks>
    public int[] OffsetsOf(string text)
    {
        var letters = Letters();
        var offsets = new int[text.Length + 1];
        var next = letters.Count > 0 ? letters[^1] : 0;
        var left = letters.Count;
        for (var index = text.Length; index >= 0; index--)
        {
            if (index < text.Length && !char.IsWhiteSpace(text[index]) && left > 0)
            {
                next = letters[--left];
            }

            offsets[index] = next;
        }

        return offsets;
    }

    private List<int> Letters()
    {
        var letters = new List<int>();
        var start = Quote == default ? 0 : Source.IndexOf(Quote) + 1;
        var end = Quote == default ? Source.Length : Source.LastIndexOf(Quote);
        for (var at = start; at < end; )
        {
            var (length, count) = Source[at] switch
            {
                '\\' when Quote == '"' => Escape(at),
                '\'' when Quote == '\'' => (2, 1),
                var letter => (1, char.IsWhiteSpace(letter) ? 0 : 1),
            };
            letters.AddRange(Enumerable.Repeat(at, count));
            at += length;
        }

        return letters;
    }

    /// <summary>https://yaml.org/spec/1.2.2/#57-escaped-characters</summary>
    /// <returns>Its length, and how many letters other than white space it stands for.</returns>
    private (int Length, int Letters) Escape(int at)
    {
        var kind = Source[at + 1];
        var digits = kind switch
        {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => 0,
        };
        if (digits == 0)
        {
            return (2, char.IsWhiteSpace(kind) || "tnvfrN_LP".Contains(kind) ? 0 : 1);
        }

        var code = int.Parse(
            Source.AsSpan(at + 2, digits),
            NumberStyles.HexNumber,
            CultureInfo.InvariantCulture
        );
        var isPair = code > char.MaxValue;
        return (2 + digits, isPair ? 2 : Convert.ToInt32(!char.IsWhiteSpace((char)code)));
    }
}
