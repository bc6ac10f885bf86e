using System.Text.RegularExpressions;
using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.YamlStory;

namespace FrameFarm.Stories.Tests.Native;

/// <summary>
/// Each value between « and » is tried as it is written, as <c>{{x}}</c> and as <c>=x</c>, with one result.
/// </summary>
public sealed partial class ComputedFieldTests
{
    private static readonly (string, string)[] Files =
    [
        ("card.yaml", "html: Card\nduration: 2f"),
        ("page.html", "<p>Page</p>"),
    ];

    [Theory]
    [InlineData(
        "{selector: «['#a', '#b']», from: {x: «5»}, to: {color: «red», text: «Hi»}, duration: «3f», "
            + "easing: «easeInQuad», stagger: «1f», repeat: «1», yoyo: «true», position: «1f»}"
    )]
    [InlineData("{act: «lit», selector: «'#a'», endSelector: «'#b'», duration: «2f», position: «'+=1f'»}")]
    [InlineData("{loop: «2», steps: [hold: «2f»]}, label: «l», hold: 1f, {marker: «m», position: «l»}")]
    [InlineData(
        "scene: «card.yaml», scene: {file: «card.yaml», id: «c», renderTo: «'#a'», vars: {a: «b»}, "
            + "html: '{{a}}'}"
    )]
    [InlineData(
        "{selector: «'#a'», duration: «3f», position: «1f», advance: «true», enabled: «true», "
            + "easing: «easeInQuad», props: [{prop: «width», valueStart: «1», value: «5», "
            + "valueFormat: «'%f0%'», roundFunc: «floor», iterationCount: «2», direction: «alternate», "
            + "advance: «false», enabled: «true», duration: «4f», position: «1f»}, {prop: top, "
            + "enabled: «false»}]}"
    )]
    [InlineData(
        "{selector: p, duration: 3f, props: [{prop: background, valueText: «[blue, lime]», "
            + "itemDelayDuration: «1f», itemDelayGrouping: «2», itemDelayDisturbance: «1f»}, {prop: text, "
            + "valueText: [«a», b]}]}"
    )]
    [InlineData(
        "{selector: '#a', duration: 4f, props: [{prop: left-top, path: {handler: «circle», "
            + "params: {radius: «9»}}, oscillator: {handler: «pulsar», params: {type: «normal», "
            + "spread: «0.5»}}}]}"
    )]
    [InlineData(
        "{selector: '#a', duration: 4f, tasks: [{handler: «typewriter», params: {text: «a b c», "
            + "splitBy: «word», cursor: «true», cursorChar: «_»}}]}"
    )]
    [InlineData(
        "{selector: '#a', tasks: [{handler: text-split, params: {text: «ab», splitBy: «char», "
            + "realign: «true»}}]}"
    )]
    [InlineData(
        "{selector: '#a', duration: 4f, tasks: [{handler: decipher, params: {text: «Abc», "
            + "iterations: «4», revealDirection: «toLeft», revealCharIterations: «1», "
            + "upperCharRanges: «[[65, 70]]», lowerCharRanges: [[«97», 99]]}}]}"
    )]
    [InlineData(
        "{selector: '#c', duration: 5f, tasks: [{handler: color-attack, params: {attack: «[blue, "
            + "lime]», prop: «background», cycles: «2», endColor: «teal»}}]}"
    )]
    [InlineData(
        "{selector: '#c', tasks: [{handler: shape, params: {shape: «speech», width: «40», "
            + "height: «20», fill: «blue», stroke: «red», strokeWidth: «1», speechPosition: «0»}}]}"
    )]
    [InlineData(
        "{selector: '#c', tasks: [{handler: factory, params: {count: «3», tag: «b», content: «[x, y]», "
            + "isContentFormatted: «true», attrs: [{name: «style», value: «'color: blue'», "
            + "isFormatted: «true»}]}}]}"
    )]
    [InlineData(
        "tasks: [{handler: add-stills, params: {duration: «2f»}}, {handler: add-vars, "
            + "params: {vars: {a: «b»}, allowExpr: «true», overwrite: «true»}}, {handler: scene-transition, "
            + "params: {handler: «dissolve», duration: «2f»}}, {handler: add-flyover, "
            + "params: {handler: «info», params: {selector: «'#c'», format: «'f${storyFrameNr}'»}}}], "
            + "marker: =a"
    )]
    public void The_fields_of_steps(string steps) => AssertTakesBoth(Squares($"{steps}, hold: 1f"));

    [Theory]
    [InlineData(
        "chartType: «bar», data: «[[3, 5]]», fillColors: «[[red, blue]]», strokeColors: «lime», "
            + "strokeWidth: «2», labelsX: «[a, b]», labelsY: {tickCount: «2»}, animeSelector: «c», "
            + "barWidth: «9», maxValue: «8»"
    )]
    [InlineData(
        "chartType: pie, data: [«[3, 5]»], fillColors: [«[red, blue]»], legend: «[a, b]», "
            + "isClockwise: «false», title: «T»"
    )]
    [InlineData(
        "chartType: mixed, chartTypes: «[line, bar]», data: [[«3», -5], {expr: =v, nrPoints: «2», "
            + "startValue: «1», step: «2»}], negativeFillColors: «[red, blue]», markers: {visible: «true», "
            + "shape: «[square]», size: «4», color: «red»}, xAxis: {visible: «false»}, yAxis: {color: «red», "
            + "width: «2»}"
    )]
    [InlineData(
        "chartType: bar, data: [[1]], title: {caption: «T», fontSize: «9», fontColor: «red», "
            + "alignment: «left», position: «bottom», marginAfter: «2»}, legend: {captions: [«a»], "
            + "mark: {width: «3»}}"
    )]
    public void The_fields_of_charts(string parameters) => AssertTakesBoth(Chart(parameters));

    [Fact]
    public void The_fields_of_scenes() =>
        AssertTakesBoth(
            """
            stage: <p id=ball>o</p><p id=wall>w</p>
            objects: {ball: «'#ball'», wall: '#wall'}
            scenes:
              - {id: «a», html: «Hi», duration: «2f», wait: «1f», needs: «[ball]», transition: «wipe»,
                 scoped: «true», choices: [{label: «Go», goto: «b»}]}
              - {id: b, file: «card.yaml», transition: {name: «zoom», duration: «2f», easing: «ease-in»}}
              - {page: «page.html»,
                 segments: {ball: {x: {start: «0.1», end: «0.4», from: «2», to: «20», easing: «ease»},
                 y: {end: 0.3, to: 5, easing: «false»}}}}
            """
        );

    [Fact]
    public void A_chart_takes_a_field_of_all_items() =>
        AssertAlike(
            "vars: {orders: [{month: Jan, total: 3}, {month: Feb, total: 5}]}\n"
                + Chart(
                    "chartType: bar, data: =orders.total, labelsX: '{{orders.month}}', labelsY: '{{v}}k'"
                ),
            Chart("chartType: bar, data: [[3, 5]], labelsX: [Jan, Feb], labelsY: \"=v + 'k'\"")
        );

    [Theory]
    [InlineData("=1+1")]
    [InlineData("=pi")]
    [InlineData("{{pi}}")]
    [InlineData("+=5")]
    [InlineData("<b>%d")]
    public void A_value_is_never_read_again(string name)
    {
        var options = new StoryOptions { Vars = new Dictionary<string, string> { ["name"] = name } };
        string[] steps =
        [
            "{selector: '#a', set: {text: @}}",
            "{selector: '#a', tasks: [{handler: typewriter, params: {text: @, splitBy: word}}]}",
            "{selector: '#a', props: [{prop: text, valueText: [@]}]}",
            "{each: [@], selector: '#a', set: {text: =item}}",
        ];
        foreach (var form in new[] { "'{{name}}'", "=name" })
        {
            foreach (var step in steps)
            {
                var yaml = Squares(
                    $"{{selector: '#a', set: {{text: 7}}}}, hold: 1f, {step.Replace("@", form)}, hold: 1f"
                );
                using var story = new YamlStory(yaml, options);
                Assert.Equal(name, story.Value(1, "#a", "text"));
            }

            using var branching = new YamlStory(
                $"scenes: [{{steps: [marker: {form}], choices: [{{label: {form}, goto: scene1}}]}}]",
                options
            );
            Assert.Equal(name, branching.Bundle.Outline.Markers[0].Name);
            Assert.Equal(name, branching.Bundle.Outline.Scenes[0].Choices[0].Label);

            var quoted = $"\"{{{{'{name}'}}}}\"";
            AssertAlike(
                Chart($"chartType: bar, data: [[1]], title: {form}, labelsX: [{form}]"),
                Chart($"chartType: bar, data: [[1]], title: {quoted}, labelsX: [{quoted}]"),
                options
            );
        }

        var entities = string.Concat(name.Select(letter => $"&#{(int)letter};"));
        foreach (
            var markup in new[]
            {
                "html: =name",
                "html: '{{= name}}'",
                "steps: [{props: [{prop: html, valueText: ['{{name}}']}], selector: div}], html: <div></div>",
                "html: <div></div>, steps: [{selector: div, "
                    + "tasks: [{handler: factory, params: {count: 1, content: '{{name}}'}}]}]",
                "html: <div></div>, segments: {div: {html: {end: 0, to: '{{name}}'}}}",
            }
        )
        {
            AssertAlike(
                $"scenes: [{{duration: 1f, {markup}}}]",
                $"scenes: [{{duration: 1f, html: '{entities}'}}]",
                options
            );
        }
    }

    [Theory]
    [InlineData("{{= currToStr(sum(orders.total), 'en', 'USD')}}", "$1,250.30")]
    [InlineData("{{#orders}}{{= total * 2 + index}} {{/orders}}", "2500.2 1.4 ")]
    [InlineData("{{#orders.total}}{{= round(.)}}/{{= floor(item)}} {{/orders.total}}", "1250/1250 0/0 ")]
    [InlineData("{{=pi > 3}}{{=<% %>=}}{{a}}<%= 1 + 1%>", "1{{a}}2")]
    [InlineData("{{'{{'}}a}} {{'{{b}}'}}", "{{a}} {{b}}")]
    [InlineData("{{'='}}pi", "=pi")]
    [InlineData("{{price}}", "1.50")]
    [InlineData("{{= 19.99 * 3}} {{= price}}", "59.97 1.50")]
    [InlineData("{{= iff('Al', 'a', 'b')}}{{= iff('', 'a', 'b')}} {{= uppercase(price)}}", "ab 1.50")]
    [InlineData("=10", "=10")]
    [InlineData("== {{price}} ==", "== 1.50 ==")]
    public void Words_are_filled(string label, string shown)
    {
        using var story = new YamlStory(
            "vars: {price: 1.50, orders: [{total: 1250.1}, {total: 0.2}]}\n"
                + $"scenes: [{{choices: [{{label: \"{label}\", goto: scene1}}]}}]"
        );

        Assert.Equal(shown, story.Bundle.Outline.Scenes[0].Choices[0].Label);
        Assert.Empty(story.Warnings);
    }

    [Theory]
    [InlineData("html: '{{buyer.name}}'")]
    [InlineData("html: '{{= buyer + 1}}'")]
    [InlineData("if: =buyer")]
    [InlineData("audio: '{{buyer}}'")]
    public void The_error_for_a_missing_variable_names_it(string field) =>
        Assert.Equal(
            "buyer",
            Assert.Throws<StoryException>(() => new YamlStory($"scenes: [{{{field}}}]")).Variable
        );

    [Fact]
    public void An_amount_that_is_text_is_pointed_to_the_inputs() =>
        Assert.Contains(
            "type number in \"inputs\"",
            ErrorOf("vars: {a: $5}\nscenes: [html: =compact(a)]").Message
        );

    [Fact]
    public void A_field_of_an_item_that_is_named_alone_is_pointed_to() =>
        Assert.Contains(
            "\"item.town\"?",
            ErrorOf("scenes: [{each: [town: Oslo], html: '{{town}}'}]").Message
        );

    [Fact]
    public void One_of_several_scenes_that_gives_no_time_shows_for_two_seconds()
    {
        using var story = new YamlStory(
            """
            vars: {name: Ada, plan: free, spent: 1250, towns: [Oslo, Lima]}
            scenes:
              - html: |
                  <h1 data-fit>{{name}}</h1>
                  <p>{{= currToStr(spent, 'en', 'USD')}}</p> <!-- {{=<% %>=}} changes the delimiters -->
              - {if: "=plan == 'gold'", html: Thank you, duration: 2s}
              - {each: =towns, html: "{{item}}", duration: 1s}
            """
        );

        Assert.Equal([20, 30, 40], story.Bundle.Outline.Scenes.Select(scene => scene.End));
        Assert.Contains("shows for 2s", Assert.Single(story.Warnings).Message);
    }

    private static string Chart(string parameters) =>
        "scenes: [{html: <canvas width=100 height=60></canvas>, steps: [{selector: canvas, "
        + $"tasks: [{{handler: chart, params: {{{parameters}}}}}]}}, hold: 1f]}}]";

    private static void AssertTakesBoth(string yaml)
    {
        var variables = Marked().Matches(yaml).Select(value => $"x{value.Index}: {value.Groups[1]}");
        var head = $"vars: {{{string.Join(", ", variables)}}}\n";
        var written = Marked().Replace(yaml, "$1");

        AssertAlike(
            head + Marked().Replace(yaml, value => $"'{{{{x{value.Index}}}}}'"),
            written,
            files: Files
        );
        AssertAlike(head + Marked().Replace(yaml, value => $"=x{value.Index}"), written, files: Files);
    }

    [GeneratedRegex("«(.*?)»")]
    private static partial Regex Marked();
}
