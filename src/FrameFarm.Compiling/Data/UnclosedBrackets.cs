using YamlDotNet.Core.Events;

namespace FrameFarm.Compiling.Data;

/// <summary>
/// Finds a { or a [ that is never closed. The parser reads ahead, and so fails far from it, or with no place
/// at all.
/// </summary>
internal static class UnclosedBrackets
{
    /// <summary>A bracket is closed soon or not at all, and each try reads the rest again.</summary>
    private const int MostTries = 32;

    /// <param name="read">Where the last thing that the parser gave ends.</param>
    /// <param name="failed">Where it failed, or the text's end if it has not said.</param>
    /// <param name="open">Those that the parser was inside, the innermost first.</param>
    /// <returns>Its index in the text.</returns>
    public static int? Find(string yaml, int read, int failed, IEnumerable<int> open)
    {
        // What the parser has read ahead it has not given, so the bracket may be the very next.
        var next = yaml.IndexOfAny(['{', '['], Math.Min(read, yaml.Length));
        var suspects = next >= 0 && next <= failed && StartsValue(yaml, next) ? open.Prepend(next) : open;
        return suspects
            .Take(MostTries)
            .Select(start => UnclosedFrom(yaml, start))
            .FirstOrDefault(at => at is not null);
    }

    public static bool IsOpening(ParsingEvent read) =>
        read is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow };

    private static bool StartsValue(string yaml, int at) =>
        yaml.AsSpan(0, at).TrimEnd() is [] or [.., ':' or '-' or ',' or '[' or '{'];

    /// <summary>Pairs the brackets from one on, and gives the first that the wrong kind or nothing ends.</summary>
    private static int? UnclosedFrom(string yaml, int start)
    {
        var open = new Stack<int>();
        for (var at = start; at < yaml.Length; at++)
        {
            switch (yaml[at])
            {
                case '{' or '[':
                    open.Push(at);
                    break;
                case '}' or ']' when open.TryPop(out var opener):
                    if (yaml[opener] == '{' != (yaml[at] == '}'))
                    {
                        return opener;
                    }

                    if (open.Count == 0)
                    {
                        return null;
                    }

                    break;
                case '"' or '\'' when StartsValue(yaml, at):
                    at = EndOfQuote(yaml, at);
                    if (at == yaml.Length)
                    {
                        // The fault is the quote's.
                        return null;
                    }

                    break;
                case '#' when char.IsWhiteSpace(yaml[at - 1]):
                    at = yaml.IndexOf('\n', at) is >= 0 and var lineEnd ? lineEnd : yaml.Length;
                    break;
            }
        }

        return open.Count > 0 ? open.Peek() : null;
    }

    private static int EndOfQuote(string yaml, int start)
    {
        for (var at = start + 1; at < yaml.Length; at++)
        {
            if (yaml.AsSpan(at).StartsWith(yaml[start] == '"' ? "\\" : "''"))
            {
                at++;
            }
            else if (yaml[at] == yaml[start])
            {
                return at;
            }
        }

        return yaml.Length;
    }
}
