using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;
using FrameFarm.Animation.Expressions;
using FrameFarm.Limits;

namespace FrameFarm.Animation.Tests;

public class ExpressionTests
{
    private static readonly JsonElement[] Reference =
    [
        .. JsonElement
            .Parse(File.ReadAllText(Repository.PathOf("tests", "reference", "expressions.json")))
            .EnumerateArray(),
    ];

    /// <summary>What ABeamer refuses and FrameFarm does not.</summary>
    private static readonly Dictionary<string, string> Additions = new()
    {
        ["=.5"] = "0.5",
        ["='a'=='a'"] = "1",
    };

    public static TheoryData<int, string> ReferenceCases =>
        [.. Reference.Select((item, index) => (index, item.GetProperty("expr").GetString()!))];

    [Theory]
    [MemberData(nameof(ReferenceCases))]
    public void Gives_what_ABeamer_gives_or_meant(int index, string expression)
    {
        var reference = Reference[index];
        var scope = NewScope();
        if (reference.TryGetProperty("vars", out var vars))
        {
            vars.EnumerateObject()
                .ToList()
                .ForEach(variable => scope.Set(variable.Name, ToValue(variable.Value)));
        }

        if (
            reference.TryGetProperty("intended", out var expected)
            || reference.TryGetProperty("result", out expected)
        )
        {
            var actual = Evaluate(expression, scope);
            Assert.Equal(
                (ToValue(expected).Kind, ToValue(expected).ToString()),
                (actual.Kind, actual.ToString())
            );
        }
        else if (Additions.TryGetValue(expression, out var added))
        {
            Assert.Equal(added, Evaluate(expression, scope).ToString());
        }
        else
        {
            Assert.Throws<AnimationException>(() => Evaluate(expression, scope));
        }
    }

    [Theory]
    [InlineData("=sine(1)", "Did you mean \"sin\"?")]
    [InlineData("=deg2rads", "Did you mean \"deg2rad\"?")]
    [InlineData("=title", "--var title=VALUE")]
    [InlineData("=(1+2", "needs \")\" at character 6")]
    [InlineData("=1 && 2", "Write \"and\"")]
    [InlineData("='3'*2", "toNumber()")]
    [InlineData("=substr('a',1)", "substr() takes 3 arguments, not 2")]
    [InlineData("=numToStr(1,'tlh')", "'tlh' is not supported")]
    [InlineData("=date('10:30')", "cannot read '10:30'")]
    [InlineData("=year(1/0)", "years 1 to 9999")]
    public void Errors_say_how_to_mend_them(string expression, string advice) =>
        Assert.Contains(
            advice,
            Assert.Throws<AnimationException>(() => Evaluate(expression, NewScope())).Message
        );

    // Each expected text is what Intl gives.
    [Theory]
    [InlineData("=numToStr(12345678.9,'en-IN')", "1,23,45,678.9")]
    [InlineData("=numToStr(1234,'es')+' '+numToStr(12345,'es')", "1234 12.345")]
    [InlineData("=numToStr(-1234.5,'sv_SE')", "−1\u00A0234,5")]
    [InlineData("=compact(1234567)+' '+compact(-12500)+' '+compact(999.4)", "1.2M -13K 999")]
    [InlineData("=compact(999999)+' '+compact(999.5)+' '+compact(0)", "1M 1K 0")]
    [InlineData("=compact(1234567,'de')+' '+compact(12345,'de')", "1,2\u00A0Mio. 12.345")]
    [InlineData("=compact(1234567,'ja')+' '+compact(1234567,'en-IN')", "123万 12L")]
    [InlineData("=numToStr(1.0005)", "1.001")]
    [InlineData("=currToStr(1234.5,'ja-JP','JPY')", "￥1,235")]
    [InlineData("=currToStr(5,'en','chf')", "CHF\u00A05.00")]
    [InlineData("=currToStr(-5,'pt-BR','BRL')", "-R$\u00A05,00")]
    [InlineData("=formatDateTime('dddd MMMM',date(2024,8,1),'fr')", "jeudi août")]
    public void Formats_for_the_locale_named(string expression, string expected) =>
        Assert.Equal(expected, Evaluate(expression, NewScope()).ToString());

    [Theory]
    [InlineData("=['a' < 'b', 'a' < 'B', 'a' != 'a', '10' < '9', '10' < 9, 'a' == 0]", "1,0,0,1,0,0")]
    [InlineData("=['TRUE' == true, not '', 'a' and [1], 'false' or []]", "1,1,1,0")]
    [InlineData("=length(towns) > 2 and towns[2].name", "0")]
    [InlineData("=[length('e\u0301🇳🇴👩‍👩‍👧'), length(''), length(towns)]", "3,0,2")]
    [InlineData("=[sum(towns.rain), sum([]), sum(1, 2), sum(split('1, 2', ','))]", "0.3,0,3,3")]
    [InlineData("=iff('true', 'a', 'b') + iff('0', 'a', 'b')", "ab")]
    [InlineData("=pow(2, 10) + ' ' + pow([2, 3], 2)", "1024 4,9")]
    [InlineData("=towns[1].name + get(towns, 0).name + towns.name[0]", "LimaOsloOslo")]
    [InlineData("=split('Ada Lovelace', ' ')[0] + length(split('', ','))", "Ada0")]
    [InlineData("=join(towns.name) + join(split('a🇳🇴', ''), '-')", "Oslo, Limaa-🇳🇴")]
    public void Works_on_text_and_lists(string expression, string expected)
    {
        var scope = NewScope();
        scope.Set(
            "towns",
            ToValue(JsonElement.Parse("""[{"name":"Oslo","rain":0.1},{"name":"Lima","rain":0.2}]"""))
        );

        Assert.Equal(expected, Evaluate(expression, scope).ToString());
    }

    [Fact]
    public void Deep_nesting_is_an_error_and_a_long_sum_is_not()
    {
        Assert.Throws<LimitException>(() => Evaluate(new string('(', 100_000), NewScope()));
        Assert.Throws<LimitException>(() => Evaluate(new string('-', 100_000), NewScope()));
        Assert.Equal(
            100_000,
            Evaluate(string.Join('+', Enumerable.Repeat(1, 100_000)), NewScope()).ToNumber()
        );
    }

    [Fact]
    public void Any_text_gives_a_value_or_a_clear_error()
    {
        string[] operands =
        [
            "1",
            "0",
            "-7.5",
            "1/0",
            "0/0",
            "99999999999",
            "'a'",
            "''",
            "[]",
            "[1,2]",
            "pi",
            "(",
            ")",
            "not",
            "\\",
        ];
        var names = new Vocabulary().Functions.Names.ToArray();
        var random = new Random(1);
        for (var i = 0; i < 5000; i++)
        {
            var text =
                $"{Pick(names)}({string.Join(',', random.GetItems(operands, random.Next(7)))})"
                + Pick("+", "*", "<", " and ", "")
                + Pick(operands);
            var error = Record.Exception(() => Evaluate(text, NewScope()));
            Assert.True(error is null or AnimationException, $"{text} gave {error}");
        }

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
    }

    [Fact]
    public void Random_numbers_depend_on_the_seed_and_the_key_alone()
    {
        var used = NewScope();
        used.NextRandom();

        Assert.Equal(NewScope().Fork(7).NextRandom(), used.Fork(7).NextRandom());
        Assert.NotEqual(used.Fork(7).NextRandom(), used.Fork(8).NextRandom());
        Assert.NotEqual(used.Fork(7).NextRandom(), new Scope(seed: 1, () => 0).Fork(7).NextRandom());
        Assert.InRange(Enumerable.Range(0, 10_000).Average(key => used.Fork(key).NextRandom()), 0.49, 0.51);
    }

    private static Scope NewScope() => new(seed: 0, () => 1_700_000_000_000);

    private static Value Evaluate(string expression, Scope scope) =>
        Expression.Parse(expression, new Vocabulary().Functions, new Budget(LimitSet.Defaults))(scope);

    private static Value ToValue(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Number => json.GetDouble(),
            JsonValueKind.String => json.GetString()!,
            JsonValueKind.True or JsonValueKind.False => json.GetBoolean() ? 1 : 0,
            JsonValueKind.Array => new ListValue([.. json.EnumerateArray().Select(ToValue)]),
            _ when json.TryGetProperty("special", out var special) => double.Parse(
                special.GetString()!,
                CultureInfo.InvariantCulture
            ),
            _ => new ObjectValue(
                json.EnumerateObject()
                    .ToImmutableDictionary(field => field.Name, field => ToValue(field.Value))
            ),
        };
}
