using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.YamlStory;

namespace FrameFarm.Stories.Tests.Native;

public sealed class FormatErrorTests
{
    [Fact]
    public void A_misspelt_field_gets_its_line_its_column_and_the_right_name()
    {
        var error = ErrorOf("scenes:\n  - steps:\n      - {to: {x: 1}, duraton: 1s}");

        Assert.Equal((4, 22, "scenes[0].steps[0].duraton"), (error.Line, error.Column, error.Path));
        Assert.EndsWith("Did you mean \"duration\"?", error.Message);
    }

    [Theory]
    [InlineData("{hodl: 1s}", "Did you mean \"hold\"?")]
    [InlineData("{selector: p}", "does not say what it does")]
    [InlineData("{to: {opasity: 0}}", "Did you mean \"opacity\"?")]
    [InlineData("{to: {color: 5}}", "CSS does not take")]
    [InlineData("{to: {x: 1}, easing: bouncy}", "no easing")]
    [InlineData("{to: {x: 1}, easing: 'cubic-bezier(2, 0, 0, 1)'}", "cubic-bezier(")]
    [InlineData("{to: {x: 1}, easing: '=1 / (t - 0.2)'}", "must give a number")]
    [InlineData("{to: {x: 1}, position: -=1s}", "before the scene starts")]
    [InlineData("{label: intro}, {to: {x: 1}, position: intor}", "Did you mean \"intro\"?")]
    [InlineData("{hold: -1s}", "negative")]
    [InlineData("{loop: 9999, steps: [{loop: 9999, steps: []}]}", "in place of a loop")]
    [InlineData("{scene: {renderTo: .gone}}", "nowhere to render to")]
    [InlineData("{scene: gone.yaml}", "no file gone.yaml")]
    [InlineData("{scene: {html: '{{nmae}}', vars: {name: 1}}}", "Did you mean \"name\"?")]
    [InlineData("{scene: {html: '{{#list}}'}}", "template is broken")]
    [InlineData("{scene: {html: '{{=x}}'}}", "no variable \"x\"")]
    [InlineData("{scene: {html: '{{=}}'}}", "two short delimiters")]
    [InlineData("{scene: {html: '{{==}}'}}", "two short delimiters")]
    [InlineData("{scene: {html: '{{= a b c =}}'}}", "two short delimiters")]
    [InlineData("{scene: {html: '{{=<% %>=}} <%=x'}}", "as in <%=<% %>=%>")]
    [InlineData("{scene: {html: 'a {{! b'}}", "{{! b is never closed")]
    [InlineData("{scene: {html: '{{#a}}{{/b}}'}}", "{{/b}} comes while the section \"a\" is open")]
    [InlineData(
        "{scene: {html: [a, '{{/b}}']}}",
        "in its line 2, {{/b}} ends a section that was never opened"
    )]
    [InlineData("", "takes no time")]
    public void A_wrong_step_says_how_to_mend_it(string steps, string advice) =>
        Assert.Contains(advice, ErrorOf(Squares(steps)).Message);

    [Theory]
    [InlineData(
        "scenes:\n  - steps:\n    - to: {x: 1}\n      selector: #a",
        5,
        "quotes round text that starts with #"
    )]
    [InlineData("scenes:\n  - html: {{name}}", 3, "put quotes round")]
    [InlineData("scenes:\n  - html: Note: this", 3, "not valid YAML")]
    [InlineData("scenes: [{id: a, duration: 1s}, {id: a}]", 2, "Two scenes")]
    [InlineData("scenes: [{id: intro, choices: [{label: A, goto: intor}]}]", 2, "Did you mean \"intro\"?")]
    [InlineData("scenes: [{duration: 1s, transition: wip}]", 2, "Did you mean \"wipe\"?")]
    [InlineData("scenes: [{segments: {ball: {x: {end: 1, to: 1}}}}]", 2, "Add it to \"objects\"")]
    [InlineData("fps: 10\nscenes:\n\t- duration: 1s", 4, "Indent with spaces")]
    [InlineData("fps: 10\nvars:\n  a: 1\n\tb: 2", 5, "Indent with spaces")]
    [InlineData("fps: 0\nscenes: []", 2, "a rate of at least 1")]
    public void A_wrong_story_names_its_line(string yaml, int line, string advice)
    {
        var error = ErrorOf(yaml);

        Assert.Contains(advice, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void A_scene_that_holds_itself_is_stopped_in_its_own_file()
    {
        var error = ErrorOf(
            Squares("{scene: self.yaml}"),
            files: ("self.yaml", "steps: [{scene: self.yaml}]")
        );

        Assert.EndsWith("self.yaml", error.File);
        Assert.Contains("names itself", error.Message);
    }

    [Fact]
    public void Aliases_that_multiply_are_stopped()
    {
        var levels = Enumerable
            .Range(1, 9)
            .Select(level =>
                $"  v{level}: &v{level} [{string.Join(", ", Enumerable.Repeat($"*v{level - 1}", 9))}]"
            );

        Assert.Contains(
            "--max-data-values",
            ErrorOf($"vars:\n  v0: &v0 x\n{string.Join('\n', levels)}").Message
        );
    }

    [Fact]
    public void A_route_through_no_such_scene_is_refused() =>
        Assert.Contains(
            "Choose from scene1",
            ErrorOf(Squares("{hold: 1s}"), new StoryOptions { Route = ["end"] }).Message
        );

    [Theory]
    [InlineData("{hold: 2}", "Write 2s for seconds")]
    [InlineData("{hold: 1s}, {loop: 2, steps: [{to: {x: 1}, position: -=0.5}]}", "Write -=0.5s for seconds")]
    [InlineData("{to: {x: 10, transform: rotate(20deg)}}", "replace each other")]
    [InlineData("{to: {transform: rotate(20deg), x: 10}}", "replace each other")]
    [InlineData(
        "{scene: {html: '{{#itmes}}x{{/itmes}}', vars: {items: [1]}, duration: 1s}}",
        "Did you mean \"items\"?"
    )]
    [InlineData("{selector: h1, to: {x: 1}}", "matches")]
    [InlineData("{from: {clipPath: circle(5px)}, to: {clipPath: inset(1px)}}", "jumps")]
    public void What_may_not_be_meant_is_warned_of(string steps, string advice)
    {
        using var story = new YamlStory(Squares(steps));

        Assert.Contains(advice, Assert.Single(story.Warnings).Message);
    }
}
