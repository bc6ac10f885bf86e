using FrameFarm.Compiling.Inputs;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Native;

public sealed class InputTests : IDisposable
{
    private const string Svg = "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='4'/>";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("number", "\" 12.50 \"", "{{x}} {{twice}}", "12.50 25")]
    [InlineData("number", "\"+1e3\"", "{{x}}", "1000")]
    [InlineData("text", "1.50", "{{twice}}", "1.501.50")]
    [InlineData("text", "true", "{{x}}", "true")]
    [InlineData("text", "\"=1+1 {{x}}\"", "{{x}}", "=1+1 {{x}}")]
    [InlineData("boolean", "\"FALSE\"", "<{{#x}}on{{/x}}>", "<>")]
    [InlineData("boolean", "\"no\"", "<{{#x}}on{{/x}}>", "<>")]
    [InlineData("boolean", "\"Yes\"", "<{{#x}}on{{/x}}>", "<on>")]
    [InlineData("color", "\" rgb(1 2 3)\"", "{{x}}", "rgb(1 2 3)")]
    [InlineData("list", "\"[1, 2.50]\"", "{{#x}}({{.}}){{/x}}", "(1)(2.50)")]
    [InlineData("image", "\"a #1.svg\"", "{{x}}", "a %231.svg")]
    [InlineData("image", "\"data:image/svg+xml,<svg/>\"", "<{{#x}}on{{/x}}>", "<on>")]
    [InlineData("{type: number, default: '7'}", "null", "{{twice}}", "14")]
    [InlineData("{type: colour, default: red}", "\" \"", "{{x}}", "red")]
    [InlineData("{type: number, default: =2+3}", "\"\"", "{{twice}}", "10")]
    public void A_value_is_brought_to_its_type(string input, string value, string template, string shown)
    {
        var options = new StoryOptions { VarsJson = $$"""{"x": {{value}}}""" };
        var yaml = Showing(template, $"inputs: {{x: {input}}}\nvars: {{twice: =x + x}}");
        using var story = new YamlStory(yaml, options, ("a #1.svg", Svg));

        Assert.Equal(shown, story.Value(0, "#a", "text"));
    }

    [Theory]
    [InlineData("text"), InlineData("number"), InlineData("boolean"), InlineData("colour")]
    [InlineData("list"), InlineData("image"), InlineData("clip"), InlineData("sound"), InlineData("{}")]
    public void An_optional_input_with_no_default_counts_as_false(string input)
    {
        using var story = new YamlStory(Showing("{{#x}}on{{/x}}{{^x}}off{{/x}}", $"inputs: {{x: {input}}}"));

        Assert.Equal("off", story.Value(0, "#a", "text"));
    }

    [Theory]
    [InlineData("number", "\"12 apples\"", "must be a number, not \"12 apples\"")]
    [InlineData("number", "true", "must be a number, not true")]
    [InlineData("number", "\"NaN\"", "must be a number")]
    [InlineData("text", "[1]", "must be text, not a list")]
    [InlineData("boolean", "\"maybe\"", "true, false, yes or no")]
    [InlineData("colour", "\"red; width: 0\"", "must be a CSS colour")]
    [InlineData("colour", "\"rgb(1 2 3\"", "must be a CSS colour")]
    [InlineData("list", "\"Oslo, Lima\"", "Write it as JSON")]
    [InlineData("list", "\"['Oslo']\"", "Write it as JSON")]
    [InlineData("list", "[null]", "not null")]
    [InlineData("image", "\"b.svg\"", "b.svg was not found")]
    [InlineData("image", "\"story.yaml\"", "story.yaml is not a PNG")]
    [InlineData("sound", "\"a.svg\"", "must be a sound, but a.svg is damaged")]
    [InlineData("{required: true}", "\"\"", "is required, but it is empty")]
    public void A_wrong_value_is_refused_by_name(string input, string value, string message)
    {
        var options = new StoryOptions { VarsJson = $$"""{"x": {{value}}}""" };
        var error = Assert.Throws<StoryException>(() =>
            new YamlStory(Showing("-", $"inputs: {{x: {input}}}"), options, ("a.svg", Svg))
        );

        Assert.Equal("x", error.Variable);
        Assert.Contains(message, error.Message);
    }

    [Theory]
    [InlineData("inputs: {name: {required: true}}", "Is \"nmae\" meant to be it?")]
    [InlineData("inputs: {x: nubmer}", "Did you mean \"number\"?")]
    [InlineData("inputs: {x: {kind: text}}", "not a field of an input")]
    [InlineData("inputs: {x: {type: number, default: many}}", "must be a number")]
    [InlineData("vars: {x: 1}\ninputs: {x: {default: 2}}", "in \"vars\" too")]
    public void A_declaration_that_is_wrong_or_not_met_says_why(string head, string message) =>
        Assert.Contains(
            message,
            YamlStory.ErrorOf(Showing("-", head), new StoryOptions { VarsJson = """{"nmae": 1}""" }).Message
        );

    [Fact]
    public void A_column_sets_an_input_however_it_is_spelt_and_an_empty_one_leaves_the_default()
    {
        var row = new Row(1, new() { ["Is Gold"] = "no", ["PLAN"] = "" });
        var head = "vars: {plan: free}\ninputs: {is_gold: boolean, plan: text}";
        using var story = new YamlStory(
            Showing("{{^isGold}}{{plan}}{{/isGold}}", head),
            row.Over(new StoryOptions())
        );

        Assert.Equal("free", story.Value(0, "#a", "text"));
    }

    [Fact]
    public void Conditions_and_repeats_see_the_typed_values()
    {
        var row = new Row(1, new() { ["gold"] = "no", ["towns"] = """["Oslo", "Lima"]""" });
        using var story = new YamlStory(
            """
            inputs: {gold: boolean, towns: list, avatar: image}
            scenes:
              - {if: =gold, duration: 100f}
              - {if: =avatar, duration: 10f}
              - {each: =towns, duration: 1f}
            """,
            row.Over(new StoryOptions())
        );

        Assert.Equal(2, story.FrameCount);
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void Equal_values_in_other_forms_make_one_bundle()
    {
        var yaml = Showing("{{n}}", "inputs: {n: number, b: boolean}");
        var asText = new Dictionary<string, string> { ["n"] = "2", ["b"] = "yes" };
        using var one = new YamlStory(yaml, new StoryOptions { Vars = asText });
        using var other = new YamlStory(yaml, new StoryOptions { VarsJson = """{"n": 2, "b": true}""" });

        Assert.Equal(one.Bundle.Contents.Vars, other.Bundle.Contents.Vars);
    }

    [Fact]
    public void All_that_can_be_set_is_listed_without_compiling()
    {
        _folder.Write("end.yaml", "vars: {own: 1}\nhtml: '{{own}} {{sender}}'");
        _folder.Write(
            "story.yaml",
            """
            vars: {plan: free, isNew: true, twice: =spent * 2}
            inputs:
              name: {type: text, required: true, description: Theirs}
              spent: {type: number, default: 12.50}
              plan: {}
            css: "p::after { content: '{{no}}' }"
            scenes:
              - html: ["{{town.name}} {{fps}} {{width}} {{#pets}}", "{{kind}}{{/pets}} {{local}}"]
                vars: {local: 1}
              - {if: "=level > max(1, 2)", html: "{{prize}}"}
              - {each: =trips, html: "{{item}} {{index}}"}
              - {each: =trips, as: trip, html: "{{'{{'}} {{= uppercase(trip.name) + unit}}"}
              - file: end.yaml
            """
        );

        var inputs = StoryLoader.InputsOf(_folder.Root, new StoryOptions());

        Assert.Equal(
            "name! spent=12.50 plan=free isNew=true twice town! pets level! prize trips! unit! sender!",
            string.Join(' ', inputs.Select(Describe))
        );
        Assert.Equal(
            new StoryInput("name")
            {
                Type = InputType.Text,
                IsRequired = true,
                Description = "Theirs",
            },
            inputs[0]
        );

        static string Describe(StoryInput input) =>
            $"{input.Name}{(input.IsRequired ? "!" : "")}={input.Default}".TrimEnd('=');
    }

    [Fact]
    public void A_HyperFrames_project_lists_its_variables_with_their_types()
    {
        _folder.Write(
            "index.html",
            """
            <div data-composition-id="a"
              data-composition-variables='[{"id": "tone", "type": "color", "label": "Tone", "default": "red"}]'>
            """
        );

        var input = Assert.Single(StoryLoader.InputsOf(_folder.Root, new StoryOptions()));

        Assert.Equal(
            "tone Colour Tone red",
            $"{input.Name} {input.Type} {input.Description} {input.Default}"
        );
    }

    [Theory, InlineData("scenes: ["), InlineData("scnes: []"), InlineData("vars: {a: 1}")]
    public void A_story_whose_top_is_wrong_has_no_inputs(string yaml) =>
        Assert.Throws<StoryException>(() =>
            StoryLoader.InputsOf(_folder.Write("story.yaml", yaml), new StoryOptions())
        );

    [Theory]
    [InlineData("width: '{{w}}'\nheight: =width * 9 / 16", """{"w": "200"}""", "{{width}}", "200x113 200")]
    [InlineData("vars: {s: 20}\nwidth: =height * 2\nheight: =s", "{}", "{{height}}", "40x20 20")]
    [InlineData("", """{"width": 30, "height": "40px"}""", "{{frameWidth}}", "30x40 30")]
    [InlineData("width: '{{= w * 2}}'", """{"w": 20}""", "{{= width + 1}}", "40x60 41")]
    [InlineData("inputs: {width: number}", """{"width": 30}""", "-", "30x60 -")]
    [InlineData("", """{"width": ""}""", "{{height}}", "100x60 60")]
    [InlineData("vars: {width: 5}", """{"width": 30}""", "{{width}}", "100x60 30")]
    [InlineData("", """{"width": "12 cm"}""", "{{width}}", "100x60 12 cm")]
    [InlineData("vars: {half: =width / 2}", """{"width": 30}""", "{{half}}", "100x60 15")]
    [InlineData("", "{}", "{{^width}}none{{/width}}", "100x60 none")]
    [InlineData("width: '{{width}}'", """{"width": 30}""", "{{width}}", "30x60 30")]
    public void The_size_follows_the_variables_unless_the_story_has_its_own_use_for_them(
        string head,
        string vars,
        string template,
        string result
    )
    {
        using var story = new YamlStory(Showing(template, head), new StoryOptions { VarsJson = vars });

        var facts = story.Bundle.Facts;
        Assert.Equal(result, $"{facts.Width}x{facts.Height} {story.Value(0, "#a", "text")}");
    }

    [Theory, InlineData("\"45 cm\""), InlineData("45.5")]
    public void The_measures_of_a_product_leave_the_size_alone_with_a_warning(string width)
    {
        var options = new StoryOptions { VarsJson = $$"""{"width": {{width}}, "height": 80}""" };
        using var story = new YamlStory(Showing("-", ""), options);

        Assert.Equal((100, 60), (story.Bundle.Facts.Width, story.Bundle.Facts.Height));
        Assert.Contains("do not set the frame's size", Assert.Single(story.Warnings).Message);
    }

    [
        Theory,
        InlineData("'{{rate}}'", "25", 25),
        InlineData("=rate * 2", "12", 24),
        InlineData("=rate", "29.97", 30000)
    ]
    public void The_rate_may_follow_a_variable(string fps, string rate, int numerator)
    {
        var options = new StoryOptions { Vars = new Dictionary<string, string> { ["rate"] = rate } };
        using var story = new YamlStory(Showing("-", $"vars: {{rate: 5}}\nfps: {fps}"), options);

        Assert.Equal(numerator, story.Bundle.Facts.Rate.Numerator);
    }

    [Theory]
    [InlineData(
        "1250",
        "99.50",
        "{{x}} {{= x + 1}} {{= currToStr(x)}} {{= toNumber(x)}}",
        "99.50 100.5 $99.50 99.5"
    )]
    [InlineData("1250", "007", "{{x}}", "007")]
    [InlineData("1250", "lots", "{{x}}", "lots")]
    [InlineData("true", "no", "{{x}} <{{#x}}on{{/x}}> {{= x == 'no'}}", "no <> 1")]
    [InlineData("[a]", "[\"b\", \"c\"]", "{{#x}}({{.}}){{/x}}", "(b)(c)")]
    [InlineData("[1]", "", "{{= sum(x)}} {{= iff(length(x), x[0], 'none')}}", "0 none")]
    [InlineData("a", "no", "<{{#x}}on{{/x}}>", "<on>")]
    [InlineData("a", "00", "<{{#x}}{{x}}{{/x}}>", "<00>")]
    [InlineData("a", "1200", "{{= compact(x)}} {{= x + 1}}", "1.2K 12001")]
    public void Text_from_outside_follows_its_default(
        string fallback,
        string value,
        string template,
        string shown
    )
    {
        var options = new StoryOptions { Vars = new Dictionary<string, string> { ["x"] = value } };
        using var story = new YamlStory(Showing(template, $"vars: {{x: {fallback}}}"), options);

        Assert.Equal(shown, story.Value(0, "#a", "text"));
    }

    [Theory]
    [InlineData("vars: {name: Ada, x: 'Hello {{name}}'}", "Hello {{x}}", 0)]
    [InlineData("inputs: {x: {type: text, default: '{{b}}!'}}\nvars: {b: 1}", "{{b}}!", 1)]
    [InlineData("vars: {b: 1}\ninputs: {x: {type: text, default: '{{b}}!'}}", "1!", 0)]
    [InlineData("vars: {x: '{{nobody}}'}", "{{nobody}}", 1)]
    [InlineData("vars: {x: '{{'}", "{{", 0)]
    public void A_storys_variable_may_be_a_template(string head, string shown, int warnings)
    {
        var options = new StoryOptions { VarsJson = """{"name": "{{x}}"}""" };
        using var story = new YamlStory(Showing("{{x}}", head), options);

        Assert.Equal(shown, story.Value(0, "#a", "text"));
        Assert.Equal(warnings, story.Warnings.Count);
    }

    [Theory]
    [InlineData("set: {html: =name}", "set: {html: '{{name}}'}")]
    [InlineData("set: {html: =badge}", "set: {html: '<b>{{name}}</b>'}")]
    [InlineData("props: [{prop: html, valueText: =name}]", "set: {html: '{{name}}'}")]
    [InlineData(
        "tasks: [{handler: factory, params: {count: 1, content: '=people[i].name'}}]",
        "tasks: [{handler: factory, params: {count: 1, content: '{{name}}'}}]"
    )]
    public void A_value_from_outside_stays_text_where_an_expression_gives_markup(string step, string expected)
    {
        var options = new StoryOptions { VarsJson = """{"name": "<i>A", "people": [{"name": "<i>A"}]}""" };

        YamlStory.AssertAlike(StoryWith(step), StoryWith(expected), options);

        static string StoryWith(string step) =>
            "vars: {badge: \"='<b>' + name + '</b>'\"}\n"
            + $"scenes: [{{html: <p></p>, duration: 2f, steps: [{{selector: p, {step}}}]}}]";
    }

    [Theory, InlineData("", "frameWidth"), InlineData("width: '{{width}}'", "width")]
    public void The_width_of_the_options_wins(string head, string variable)
    {
        var options = new StoryOptions { Width = 50, VarsJson = """{"width": 30}""" };
        using var story = new YamlStory(Showing($"{{{{{variable}}}}}", head), options);

        Assert.Equal((50, "50"), (story.Bundle.Facts.Width, story.Value(0, "#a", "text")));
    }

    [Fact]
    public void A_scenes_file_keeps_its_own_default_for_a_width()
    {
        var scene =
            "vars: {width: 7}\nhtml: '<p id=a style=\"margin: 0; width: {{width}}px\">.'\nduration: 1f";
        using var story = new YamlStory("scenes: [{file: a.yaml}]", options: null, ("a.yaml", scene));

        Assert.Equal(7, story.Box(0, "#a")![2]);
    }

    [Theory]
    [InlineData("", "width", "\"wide\"")]
    [InlineData("", "height", "99999")]
    [InlineData("width: '{{w}}'", "w", "\"wide\"")]
    [InlineData("width: =w * 2", "w", "0")]
    [InlineData("fps: =rate", "rate", "0")]
    public void A_wrong_size_names_its_variable(string head, string name, string value)
    {
        var options = new StoryOptions { VarsJson = $$"""{"{{name}}": {{value}}}""" };

        Assert.Equal(
            name,
            Assert.Throws<StoryException>(() => new YamlStory(Showing("-", head), options)).Variable
        );
    }

    private static string Showing(string template, string head) =>
        $$$"""
            {{{head}}}
            scenes: [{html: <p id=a></p>, steps: [{selector: p, set: {text: "{{{template}}}"}}, {hold: 1f}]}]
            """;
}
