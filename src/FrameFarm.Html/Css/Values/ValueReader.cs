using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Values;

/// <summary>
/// Reads one value from the front of the reader, giving its computed form, or null if it does not fit.
/// </summary>
internal delegate object? Grammar(ValueReader reader);

/// <summary>A cursor over a value's tokens. A method that gives null has taken nothing.</summary>
internal sealed class ValueReader(ValueList<CssToken> tokens, ValueContext context)
{
    public ValueContext Context { get; } = context;

    public int Position { get; set; }

    public bool AtEnd => Position == tokens.Count;

    public CssToken? Next => AtEnd ? null : tokens[Position];

    /// <summary>The numbers that keywords stand for inside a relative colour.</summary>
    public IReadOnlyDictionary<string, double>? Channels { get; set; }

    /// <summary>For a value that belongs to no element.</summary>
    public static ValueReader Alone(ValueList<CssToken> tokens, Budget budget) =>
        new(tokens, new ValueContext(new Surroundings(), budget));

    /// <summary>A reader of other tokens, as part of the same value.</summary>
    public ValueReader Over(ValueList<CssToken> other) => new(other, Context);

    public bool Take(string keyword) => Advance(Next?.Is(keyword) == true);

    public bool Take(char delimiter) => Advance(Next?.Is(delimiter) == true);

    public CssToken? Take(CssTokenKind kind) => Advance(Next?.Kind == kind) ? tokens[Position - 1] : null;

    public ValueList<CssToken> TakeRest()
    {
        var start = Position;
        Position = tokens.Count;
        return Since(start);
    }

    /// <summary>The tokens that have been taken since the cursor was at a position.</summary>
    public ValueList<CssToken> Since(int position) => tokens.Slice(position..Position);

    /// <summary>Takes any one of the keywords, and gives it in lower case.</summary>
    public string? Keyword(params ReadOnlySpan<string> keywords)
    {
        if (Next is not { Kind: CssTokenKind.Ident } next || !keywords.Contains(next.Name))
        {
            return null;
        }

        Position++;
        return next.Name;
    }

    /// <summary>
    /// A name that the author made up: https://drafts.csswg.org/css-values-4/#custom-idents
    /// </summary>
    /// <param name="reserved">The keywords of the property, which no such name may be.</param>
    public string? CustomIdent(params ReadOnlySpan<string> reserved)
    {
        if (Next is not { Kind: CssTokenKind.Ident } next)
        {
            return null;
        }

        var isAlwaysReserved =
            next.Name is "initial" or "inherit" or "unset" or "revert" or "revert-layer" or "default";
        if (isAlwaysReserved || reserved.Contains(next.Name))
        {
            return null;
        }

        Position++;
        return next.Text;
    }

    public string? String() => Take(CssTokenKind.String)?.Text;

    /// <summary>As written, not yet resolved.</summary>
    public string? Url() =>
        Take(CssTokenKind.Url)?.Text
        ?? Function((name, arguments) => name == "url" ? arguments.String() : null);

    /// <summary>Reads a function, all of whose arguments <paramref name="read"/> must take.</summary>
    public T? Function<T>(Func<string, ValueReader, T> read)
    {
        if (Next is not { Kind: CssTokenKind.Function } function)
        {
            return default;
        }

        var arguments = Over(function.Children);
        var value = read(function.Name, arguments);
        return Advance(value is not null && arguments.AtEnd) ? value : default;
    }

    /// <summary>Reads with a grammar that may leave the cursor anywhere when it fails.</summary>
    public object? Attempt(Grammar grammar)
    {
        var start = Position;
        var value = grammar(this);
        if (value is null)
        {
            Position = start;
        }

        return value;
    }

    /// <summary>The tokens that the grammar takes: none if it fails.</summary>
    public ValueList<CssToken> Capture(Grammar grammar)
    {
        var start = Position;
        Attempt(grammar);
        return Since(start);
    }

    /// <summary>The value, if the grammar takes all that is left.</summary>
    public object? Whole(Grammar grammar) => grammar(this) is { } value && AtEnd ? value : null;

    /// <summary>
    /// One or more, with commas between. An item of another type, such as a keyword, becomes the default.
    /// </summary>
    public ValueList<T>? CommaSeparated<T>(Grammar item)
    {
        var start = Position;
        var items = new List<T>();
        do
        {
            if (item(this) is not { } value)
            {
                Position = start;
                return null;
            }

            items.Add(value is T typed ? typed : default!);
        } while (Take(','));
        return new ValueList<T>([.. items]);
    }

    /// <summary>One or more, side by side.</summary>
    public ValueList<T>? Several<T>(Grammar item)
    {
        var items = new List<T>();
        while (!AtEnd && Attempt(item) is T value)
        {
            items.Add(value);
        }

        return items.Count > 0 ? new ValueList<T>([.. items]) : (ValueList<T>?)null;
    }

    /// <summary>
    /// Notes a part of the value that is valid but is not drawn, and gives what stands in for it.
    /// </summary>
    public T Unsupported<T>(string what, T substitute)
    {
        Context.Unsupported ??= what;
        return substitute;
    }

    private bool Advance(bool matches)
    {
        if (matches)
        {
            Position++;
        }

        return matches;
    }
}
