namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// The bidirectional classes, by their names in UAX #9
/// (https://www.unicode.org/reports/tr9/#Bidirectional_Character_Types). scripts/unicode-table.js numbers
/// them in this order.
/// </summary>
internal enum BidiClass : byte
{
    L, // A left-to-right letter
    R, // A right-to-left letter
    AL, // An Arabic letter
    EN, // A European digit
    ES, // Plus and minus
    ET, // A number's terminator: $ and %
    AN, // An Arabic digit
    CS, // A separator in numbers: comma, full stop and colon
    NSM, // A nonspacing mark
    BN, // An ignorable character
    B, // A paragraph's end
    S, // A tab
    WS, // A space
    ON, // Any other neutral
    LRE, // Opens a left-to-right embedding
    LRO, // Opens a left-to-right override
    RLE, // Opens a right-to-left embedding
    RLO, // Opens a right-to-left override
    PDF, // Closes an embedding or an override
    LRI, // Opens a left-to-right isolate
    RLI, // Opens a right-to-left isolate
    FSI, // Opens an isolate that follows its first letter
    PDI, // Closes an isolate
}

internal static class BidiClasses
{
    /// <summary>BD8's isolate initiators.</summary>
    public static bool OpensIsolate(this BidiClass kind) =>
        kind is BidiClass.LRI or BidiClass.RLI or BidiClass.FSI;

    /// <summary>X9 hides it from the rules that follow.</summary>
    public static bool IsRemoved(this BidiClass kind) =>
        kind is BidiClass.BN or (>= BidiClass.LRE and <= BidiClass.PDF);
}
