using System.Runtime.InteropServices;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// The Unicode properties of a character that .NET does not give, from the table made by
/// scripts/unicode-table.js.
/// </summary>
/// <param name="bits">
/// From the lowest up: six for the line breaking class, five for the bidi class, and flags.
/// </param>
internal readonly struct CharacterData(ushort bits)
{
    private static readonly (int[] Starts, ushort[] Properties) Table = ReadTable();

    public BreakClass Break => (BreakClass)(bits & 0x3F);

    public BidiClass Bidi => (BidiClass)((bits >> 6) & 0x1F);

    public bool IsEmojiByDefault => (bits & (1 << 11)) != 0;

    public bool IsPictographic => (bits & (1 << 12)) != 0;

    /// <summary>Its East Asian width is full, wide or half.</summary>
    public bool IsEastAsian => (bits & (1 << 13)) != 0;

    public static CharacterData Of(int character)
    {
        // Each entry lasts until the next one starts.
        var index = Array.BinarySearch(Table.Starts, character);
        return new CharacterData(Table.Properties[index < 0 ? ~index - 1 : index]);
    }

    /// <summary>The file has the first character of each range, and then the properties of each.</summary>
    private static (int[], ushort[]) ReadTable()
    {
        using var stream = typeof(CharacterData).Assembly.GetManifestResourceStream("characters.bin")!;
        var count = stream.Length / (sizeof(int) + sizeof(ushort));
        var starts = new int[count];
        var properties = new ushort[count];
        stream.ReadExactly(MemoryMarshal.AsBytes(starts.AsSpan()));
        stream.ReadExactly(MemoryMarshal.AsBytes(properties.AsSpan()));
        return (starts, properties);
    }
}
