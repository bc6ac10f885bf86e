using System.Runtime.InteropServices;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// The line breaking classes, by their names in UAX #14. Those that only stand for another are already
/// resolved.
/// </summary>
internal enum BreakClass : byte
{
    AL,
    B2,
    BA,
    BB,
    BK,
    CB,
    CL,
    CM,
    CP,
    EB,
    EM,
    EX,
    GL,
    H2,
    H3,
    HL,
    HY,
    ID,
    IN,
    IS,
    JL,
    JT,
    JV,
    NS,
    NU,
    OP,
    PO,
    PR,
    QU,
    RI,
    SA,
    SP,
    SY,
    WJ,
    ZW,
    ZWJ,
}

/// <summary>The bidirectional classes, by their names in UAX #9.</summary>
internal enum BidiClass : byte
{
    L,
    R,
    AL,
    EN,
    ES,
    ET,
    AN,
    CS,
    NSM,
    BN,
    B,
    S,
    WS,
    ON,
    LRE,
    LRO,
    RLE,
    RLO,
    PDF,
    LRI,
    RLI,
    FSI,
    PDI,
}

/// <summary>
/// The Unicode properties of a character that .NET does not give, from the table made by
/// scripts/unicode-table.js.
/// </summary>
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
        var index = Array.BinarySearch(Table.Starts, character);
        return new CharacterData(Table.Properties[index < 0 ? ~index - 1 : index]);
    }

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
