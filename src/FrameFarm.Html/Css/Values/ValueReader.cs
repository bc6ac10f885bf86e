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

    public ValueList<CssToken> Since(int position) => tokens.Slice(position..Position);

    public string? Keyword(params ReadOnlySpan<string> keywords) =>
        Advance(Next is { Kind: CssTokenKind.Ident } next && keywords.Contains(next.Name))
            ? tokens[Position - 1].Name
            : null;

    /// <summary>A name that the author made up.</summary>
    public string? CustomIdent(params ReadOnlySpan<string> reserved) =>
        Next
            is {
                Kind: CssTokenKind.Ident,
                Name: not ("initial" or "inherit" or "unset" or "revert" or "revert-layer" or "default")
            } next
        && Advance(!reserved.Contains(next.Name))
            ? next.Text
            : null;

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
        Position = value is null ? start : Position;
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
        Position += matches ? 1 : 0;
        return matches;
    }
}
