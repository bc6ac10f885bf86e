using FrameFarm.Limits;
using Formula = System.Func<FrameFarm.Animation.Expressions.Scope, FrameFarm.Animation.Expressions.Value>;

namespace FrameFarm.Animation.Expressions;

/// <summary>Turns an expression into nested closures by recursive descent.</summary>
internal sealed class ExpressionParser(string source, Registry<ExpressionFunction> functions, Budget budget)
{
    private static readonly string[][] LoosestFirst =
    [
        ["or"],
        ["and"],
        ["==", "!="],
        ["<", ">", "<=", ">="],
        ["+", "-"],
        ["*", "/", "%"],
    ];

    private readonly ExpressionTokenizer _tokens = new(source);
    private Token _token;
    private int _depth;

    public Formula Parse()
    {
        Advance();
        var whole = ParseBinary(0);
        return _token.Kind == TokenKind.End ? whole : throw Unexpected("an operator");
    }

    /// <summary>A run of equal operators becomes a loop, so that its length costs no stack.</summary>
    private Formula ParseBinary(int level)
    {
        if (level == LoosestFirst.Length)
        {
            return ParseUnary();
        }

        var first = ParseBinary(level + 1);
        var rest = new List<(string Symbol, Formula Operand)>();
        while (_token.Kind == TokenKind.Symbol && LoosestFirst[level].Contains(_token.Text))
        {
            var symbol = Advance().Text;
            rest.Add((symbol, ParseBinary(level + 1)));
        }

        return rest.Count == 0 ? first : Chain(first, rest);
    }

    private static Formula Chain(Formula first, List<(string Symbol, Formula Operand)> rest) =>
        scope =>
        {
            var value = first(scope);
            foreach (var (symbol, operand) in rest)
            {
                value = Operators.Binary(symbol, value, operand(scope), scope.Budget);
            }

            return value;
        };

    private Formula ParseUnary()
    {
        // Every way of nesting passes through here, so this bounds the stack.
        _depth++;
        budget.Limits.CheckSoFar(Limit.ExpressionDepth, _depth);
        budget.Check();
        Formula result;
        if (_token is { Kind: TokenKind.Symbol, Text: "+" or "-" or "not" })
        {
            var symbol = Advance().Text;
            var operand = ParseUnary();
            result = scope => Operators.Unary(symbol, operand(scope));
        }
        else
        {
            result = ParseOperand();
        }

        _depth--;
        return result;
    }

    private Formula ParseOperand()
    {
        if (Accept("("))
        {
            var inner = ParseBinary(0);
            Expect(")");
            return inner;
        }

        if (Accept("["))
        {
            var items = ParseItems("]");
            return scope => Value.Of(items.Select(item => Operators.NumberFor("A list", item(scope))));
        }

        return _token.Kind switch
        {
            TokenKind.Number => Constant(JsNumber.ParseFloat(Advance().Text)),
            TokenKind.Text => Constant(Advance().Text),
            TokenKind.Name => ParseNamed(Advance().Text),
            _ => throw Unexpected("a value"),
        };
    }

    private Formula ParseNamed(string name)
    {
        if (Accept("("))
        {
            var function = functions.Find(name);
            var arguments = ParseItems(")");
            return scope =>
                function(new Arguments(name, [.. arguments.Select(argument => argument(scope))], scope));
        }

        if (Accept("["))
        {
            var index = ParseBinary(0);
            Expect("]");
            return scope => Operators.Item(Variable(scope, name), index(scope));
        }

        return scope => Variable(scope, name);
    }

    private List<Formula> ParseItems(string closer)
    {
        var items = new List<Formula>();
        while (!Accept(closer))
        {
            if (items.Count > 0 && !Accept(","))
            {
                throw Unexpected($"\",\" or \"{closer}\"");
            }

            items.Add(ParseBinary(0));
        }

        return items;
    }

    private static Formula Constant(Value value) => _ => value;

    private static Value Variable(Scope scope, string name) =>
        scope.Find(name) ?? throw NoSuchVariable(scope, name);

    private static AnimationException NoSuchVariable(Scope scope, string name)
    {
        var advice = Spelling.Nearest(name, scope.Names) is { } nearest
            ? $"Did you mean \"{nearest}\"?"
            : $"Set it with an add-vars task or --var {name}=VALUE, or put text in single quotes.";
        return new AnimationException($"There is no variable \"{name}\". {advice}");
    }

    private void Expect(string symbol)
    {
        if (!Accept(symbol))
        {
            throw Unexpected($"\"{symbol}\"");
        }
    }

    private bool Accept(string symbol)
    {
        var found = _token.Kind == TokenKind.Symbol && _token.Text == symbol;
        if (found)
        {
            Advance();
        }

        return found;
    }

    private Token Advance()
    {
        var passed = _token;
        _token = _tokens.Next();
        return passed;
    }

    private AnimationException Unexpected(string wanted)
    {
        var found = _token.Kind == TokenKind.End ? "but it ends" : $"not \"{_token.Text}\"";
        var hint = _token.Text switch
        {
            "\"" => " Text goes in single quotes.",
            "&" => " Write \"and\".",
            "|" => " Write \"or\".",
            "!" => " Write \"not\".",
            "=" => " Write \"==\" to compare.",
            "?" => " Write iff(condition, a, b).",
            _ => "",
        };
        return new AnimationException(
            $"The expression needs {wanted} at character {_token.Offset + 1}, {found}.{hint}"
        );
    }
}
