using FrameFarm.Limits;
using Formula = System.Func<FrameFarm.Animation.Expressions.Scope, FrameFarm.Animation.Expressions.Value>;

namespace FrameFarm.Animation.Expressions;

/// <summary>Turns an expression into nested closures by recursive descent.</summary>
/// <param name="lookup">Finds the variables, if they are not just those of the scope.</param>
internal sealed class ExpressionParser(
    string source,
    Registry<ExpressionFunction> functions,
    Budget budget,
    Func<string, Value?>? lookup = null
)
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
                var isDecided = symbol is "and" or "or" && Truth.Of(value) == (symbol == "or");
                var right = isDecided ? Idle(operand, scope) : operand(scope);
                value = Operators.Binary(symbol, value, right, scope.Budget);
            }

            return value;
        };

    /// <summary>
    /// An operand that cannot change the outcome may be wrong, as in <c>length(a) and a[0]</c>. It is still
    /// worked out, so that the random numbers after it are the same either way.
    /// </summary>
    private static Value Idle(Formula operand, Scope scope)
    {
        try
        {
            return operand(scope);
        }
        catch (AnimationException)
        {
            return 0;
        }
    }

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
            return ParseParts(inner);
        }

        if (Accept("["))
        {
            var items = ParseItems("]");
            return scope => Operators.List(items.Select(item => item(scope)), scope.Budget);
        }

        // In a template, a dot is the item of the section.
        if (lookup is not null && Accept("."))
        {
            return ParseParts(scope => Variable(scope, "."));
        }

        return _token.Kind switch
        {
            TokenKind.Number => Constant(JsNumber.ParseFloat(Advance().Text)),
            TokenKind.Text => Constant(Advance().Text),
            TokenKind.Name => ParseParts(ParseNamed(Advance().Text)),
            _ => throw Unexpected("a value"),
        };
    }

    private Formula ParseNamed(string name)
    {
        if (Accept("("))
        {
            var function = functions.Find(name);
            var arguments = ParseItems(")");
            return scope => function(new Arguments(name, ValuesOf(name, arguments, scope), scope));
        }

        return scope => Variable(scope, name);
    }

    /// <summary>What <c>iff</c> does not choose may be wrong, as in <c>iff(length(a), a[0], '')</c>.</summary>
    private static List<Value> ValuesOf(string function, List<Formula> arguments, Scope scope)
    {
        if (function != "iff" || arguments is not [var condition, var ifTrue, var ifFalse])
        {
            return arguments.ConvertAll(argument => argument(scope));
        }

        var outcome = condition(scope);
        return Truth.Of(outcome)
            ? [outcome, ifTrue(scope), Idle(ifFalse, scope)]
            : [outcome, Idle(ifTrue, scope), ifFalse(scope)];
    }

    /// <summary>The items and fields that are taken from a value, as in <c>[0].name</c>.</summary>
    private Formula ParseParts(Formula whole)
    {
        var parts = new List<Func<Value, Scope, Value>>();
        while (_token is { Kind: TokenKind.Symbol, Text: "[" or "." })
        {
            parts.Add(Advance().Text == "[" ? ParseIndex() : ParseField());
        }

        return parts.Count == 0
            ? whole
            : scope => parts.Aggregate(whole(scope), (value, part) => part(value, scope));
    }

    private Func<Value, Scope, Value> ParseIndex()
    {
        var index = ParseBinary(0);
        Expect("]");
        return (list, scope) => Operators.Item(list, index(scope));
    }

    private Func<Value, Scope, Value> ParseField()
    {
        var path = _token.Kind == TokenKind.Name ? Advance().Text : throw Unexpected("a field's name");
        return (owner, _) => Operators.Field(owner, path);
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

    private Value Variable(Scope scope, string name) =>
        (lookup is null ? scope.Find(name) : lookup(name))
        ?? name switch
        {
            "true" => 1,
            "false" => 0,
            _ => throw NoSuchVariable(scope, name),
        };

    private AnimationException NoSuchVariable(Scope scope, string name)
    {
        var advice = FieldPath.Advice(name, lookup ?? scope.Find, scope.Names)
            ?? $"Set it with an add-vars task or --var {name}=VALUE, or put text in single quotes.";
        return new AnimationException($"There is no variable \"{name}\". {advice}")
        {
            Variable = name.Split('.')[0],
        };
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
