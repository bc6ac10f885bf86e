using System.Text;
using System.Text.Json;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Data;

/// <summary>
/// Reads JSON into data that know their line and column. Comments and trailing commas are allowed.
/// </summary>
internal ref struct JsonReader
{
    private const int LongestWord = 24;

    /// <summary>Names and short values come again for each animation, and one copy of each will do.</summary>
    private readonly HashSet<string> _words = [];
    private readonly ReadOnlySpan<byte> _json;
    private readonly string _file;
    private readonly Budget _budget;
    private Utf8JsonReader _tokens;
    private int _values;
    private int _counted;
    private int _line = 1;
    private int _column = 1;

    private JsonReader(ReadOnlySpan<byte> json, string file, Budget budget)
    {
        _json = json;
        _file = file;
        _budget = budget;

        // The depth is checked as values are read, so that the error can name the limit.
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = int.MaxValue,
        };
        _tokens = new Utf8JsonReader(json, options);
    }

    /// <param name="json">Valid UTF-8.</param>
    /// <param name="file">What errors call the text.</param>
    public static Datum Read(ReadOnlySpan<byte> json, string file, Budget budget) =>
        new JsonReader(json, file, budget).ReadWhole();

    public static Datum ReadFile(string path, LimitSet limits) =>
        Read(TextFile.ReadAsUtf8(path, limits), path, new Budget(limits));

    private Datum ReadWhole()
    {
        try
        {
            _tokens.Read();
            var root = ReadValue();

            // Reading on is what makes anything after the value an error.
            _tokens.Read();
            return root;
        }
        catch (JsonException error)
        {
            var offset = OffsetOf(error);
            throw ErrorAt(offset, $"This is not valid JSON. {Advice(offset, error)}");
        }
    }

    private Datum ReadValue()
    {
        CountTo((int)_tokens.TokenStartIndex);
        var line = _line;
        var column = _column;
        if (DataLimits.Passed(_budget, _tokens.CurrentDepth, ++_values) is { } limit)
        {
            throw ErrorAt(_counted, _budget.Limits.Refusal(limit).Message);
        }

        object? content = _tokens.TokenType switch
        {
            JsonTokenType.StartObject => ReadFields(),
            JsonTokenType.StartArray => ReadItems(),
            JsonTokenType.String => ReadString(),
            JsonTokenType.Number => ReadNumber(),
            JsonTokenType.Null => null,
            _ => _tokens.GetBoolean(),
        };
        return new Datum(content, _file, line, column)
        {
            Digits = content is double ? Encoding.UTF8.GetString(_tokens.ValueSpan) : null,
        };
    }

    private double ReadNumber() =>
        _tokens.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw ErrorAt(_counted, "This number is too large.");

    private OrderedDictionary<string, Datum> ReadFields()
    {
        var fields = new OrderedDictionary<string, Datum>();
        while (_tokens.Read() && _tokens.TokenType != JsonTokenType.EndObject)
        {
            var name = ReadString();
            if (fields.ContainsKey(name))
            {
                throw ErrorAt(
                    (int)_tokens.TokenStartIndex,
                    $"The field \"{name}\" is given twice. Remove one."
                );
            }

            CountTo((int)_tokens.TokenStartIndex);
            var place = (_line, _column);
            _tokens.Read();
            fields[name] = ReadValue();
            fields[name].NamePlace = place;
        }

        return fields;
    }

    private List<Datum> ReadItems()
    {
        var items = new List<Datum>();
        while (_tokens.Read() && _tokens.TokenType != JsonTokenType.EndArray)
        {
            items.Add(ReadValue());
        }

        return items;
    }

    private string ReadString()
    {
        try
        {
            if (_tokens.ValueSpan.Length > LongestWord)
            {
                return _tokens.GetString()!;
            }

            Span<char> letters = stackalloc char[LongestWord];
            return Shared(letters[.._tokens.CopyString(letters)]);
        }
        catch (InvalidOperationException)
        {
            throw ErrorAt(
                (int)_tokens.TokenStartIndex,
                "This text has half of a \\uD800\\uDC00 pair. Write the character itself."
            );
        }
    }

    private readonly string Shared(scoped ReadOnlySpan<char> letters)
    {
        if (!_words.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters, out var word))
        {
            word = letters.ToString();
            _words.Add(word);
        }

        return word;
    }

    private readonly int OffsetOf(JsonException error)
    {
        var lineStart = 0;
        for (var line = 0; line < error.LineNumber; line++)
        {
            lineStart += _json[lineStart..].IndexOf((byte)'\n') + 1;
        }

        return (int)Math.Min(lineStart + (error.BytePositionInLine ?? 0), _json.Length);
    }

    private readonly string Advice(int offset, JsonException error)
    {
        var rest = _json[offset..];
        if (rest.Trim(" \t\r\n"u8).IsEmpty)
        {
            return _json.Trim(" \t\r\n"u8).IsEmpty
                ? "It is empty."
                : "It ends too soon: close each {, [ and \".";
        }

        if (_json[..offset].EndsWith("\\"u8))
        {
            return "A backslash starts an escape. In a path, write / or \\\\.";
        }

        if (rest.StartsWith("NaN"u8) || rest.StartsWith("Infinity"u8))
        {
            return "It has no NaN or Infinity. Write a number, or text in quotes.";
        }

        Rune.DecodeFromUtf8(rest, out var found, out _);
        var followsValue = error.Message.Contains("after a value", StringComparison.Ordinal);
        var isBareWord =
            Rune.IsLetter(found) || error.Message.Contains("invalid JSON literal", StringComparison.Ordinal);
        return found.Value switch
        {
            '\u00A0' => "This is a no-break space, as text copied from a web page has. Type a plain one.",
            '\'' or '‘' or '’' or '“' or '”' => "Names and text go in straight double quotes.",
            '\n' or '\r' or '\t' =>
                "Close the text with \", or write a line break in it as \\n and a tab as \\t.",
            '"' or '{' or '[' when followsValue => "Put a comma before this.",
            _ when isBareWord =>
                "Names and text go in double quotes. If this is YAML, end the file's name in .yaml.",
            _ => error.Message.Split(" LineNumber:")[0],
        };
    }

    private StoryException ErrorAt(int offset, string message)
    {
        CountTo(offset);
        return new StoryException(new Diagnostic(_file, _line, _column, "", message));
    }

    /// <summary>
    /// Moves the line and the column forwards to a byte, so that each byte is counted only once.
    /// </summary>
    private void CountTo(int offset)
    {
        var passed = _json[_counted..Math.Max(_counted, offset)];
        var lastBreak = passed.LastIndexOf((byte)'\n');
        _line += passed.Count((byte)'\n');
        _column = (lastBreak < 0 ? _column : 1) + Encoding.UTF8.GetCharCount(passed[(lastBreak + 1)..]);
        _counted += passed.Length;
    }
}
