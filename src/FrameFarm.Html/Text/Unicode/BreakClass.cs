namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// The line breaking classes, by their names in UAX #14 (https://www.unicode.org/reports/tr14/#Table1). Those
/// that only stand for another are already resolved. scripts/unicode-table.js numbers them in this order.
/// </summary>
internal enum BreakClass : byte
{
    AL, // Letters and ordinary symbols
    B2, // A break on either side: the em dash
    BA, // A break after: most hyphens and fixed spaces
    BB, // A break before
    BK, // A line's end, with CR, LF and NL
    CB, // An inline object
    CL, // Closing punctuation
    CM, // A combining mark or a control character
    CP, // A closing parenthesis
    EB, // An emoji that takes a skin tone
    EM, // A skin tone
    EX, // Exclamation and question marks
    GL, // Glue: the no-break space
    H2, // A Hangul syllable of two letters
    H3, // A Hangul syllable of three letters
    HL, // A Hebrew letter
    HY, // The hyphen-minus
    ID, // An ideograph or a kana
    IN, // An ellipsis
    IS, // A separator in numbers: comma, full stop and colon
    JL, // A leading Hangul consonant
    JT, // A trailing Hangul consonant
    JV, // A Hangul vowel
    NS, // What may not start a line
    NU, // A digit
    OP, // Opening punctuation
    PO, // What follows a number: %
    PR, // What precedes a number: $
    QU, // A quotation mark
    RI, // Half of a flag
    SA, // Thai and the other scripts that need a dictionary
    SP, // The space
    SY, // The slash
    WJ, // The word joiner
    ZW, // The zero-width space
    ZWJ, // The zero-width joiner
}
