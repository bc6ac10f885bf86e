using System.Text;
using FrameFarm.Scripting.Running;
using FrameFarm.Stories;
using static FrameFarm.Scripting.Tests.TestProject;

namespace FrameFarm.Scripting.Tests;

public sealed class HandlerTests : IDisposable
{
    private readonly TestProject _project = new();

    [Theory]
    [InlineData("easing: t => t * t, value: 80", "20px")]
    [InlineData(
        "oscillator: { handler: (t, params) => t * params.gain, params: { gain: 0.5 } }, value: 80",
        "20px"
    )]
    [InlineData("path: { handler: t => [t + 1] }, value: 80", "41px")]
    [InlineData("value: args => args.vars.frameWidth", "50px")]
    [InlineData("valueStart: () => '10px', value: () => '+20'", "20px")]
    [InlineData("valueText: (t, args) => `${t * args.story.fps}em`", "5em")]
    [InlineData("valueStart: 0, value: 9, roundFunc: v => v - v % 2", "4")]
    [InlineData("duration: () => 5, value: 80", "20px")]
    [InlineData("easing: ABeamer.EasingName.easeInQuad, value: 80", "20px")]
    public void Code_gives_a_value_for_each_frame(string fields, string middle) =>
        Assert.Equal(
            middle,
            ValueAt(_project.Load($"move([{{ prop: 'left', {fields} }}]);"), 1, "#a", "left")
        );

    [Fact]
    public void Code_is_sampled_before_its_variables_change()
    {
        var story = _project.Load(
            "for (var i = 0; i < 2; i++) move([{ prop: 'text', valueText: () => i }]);"
        );
        Assert.Equal(("0", "1"), (ValueAt(story, 2, "#a", "text"), ValueAt(story, 3, "#a", "text")));
    }

    [Fact]
    public void A_value_is_asked_for_each_element()
    {
        var story = _project.Load(
            "move([{ prop: 'top', value: args => 7 * (args.vars.elIndex + 1) }], $('.box'));"
        );
        Assert.Equal(("7px", "14px"), (ValueAt(story, 2, "#a", "top"), ValueAt(story, 2, "#b", "top")));
    }

    [Fact]
    public void Plugins_add_easings_and_functions_that_can_be_localised()
    {
        var story = _project.Load(
            """
            ABeamer.pluginManager.addEasings([['late', t => Math.floor(t)]]);
            ABeamer.pluginManager.addFunctions([['twice', (params, req) => {
              req.checkParams(req, 1, [ABeamer.ExFuncParamType.Number]);
              Object.assign(req.res, { paType: ABeamer.ExFuncParamType.Number, numValue: 2 * params[0].numValue });
            }]]);
            ABeamer.pluginManager.addLocalization({ locale: 'pt',
              functionalities: [['functions', [{ src: 'twice', dst: 'dobro' }]]] });
            move([{ prop: 'left', easing: 'late', value: '=dobro(21)' }]);
            """
        );
        Assert.Equal(("0px", "42px"), (ValueAt(story, 1, "#a", "left"), ValueAt(story, 2, "#a", "left")));
    }

    [Fact]
    public void A_task_sees_what_the_task_before_it_made_and_adds_properties()
    {
        var story = _project.Load(
            """
            ABeamer.pluginManager.addTasks([['count', (anime, work, params, stage, args) => {
              anime.props = [{ prop: 'left', value: params.step * args.scene.getElementAdapters('#a div').length }];
              return ABeamer.TR_DONE;
            }]]);
            const tasks = [{ handler: 'factory', params: { count: 3 } }, { handler: 'count', params: { step: 5 } }];
            scene.addAnimations([{ selector: '#a', tasks }]);
            """
        );
        Assert.Equal("15px", ValueAt(story, 0, "#a", "left"));
    }

    [Fact]
    public void A_transition_may_be_code()
    {
        var story = _project.Load(
            """
            $('#story').append('<div class="abeamer-scene" id="next"></div>');
            scene.addStills(4).transition = { duration: 4,
              handler: step => step.enterAdapter.setProp('top', 10 * (step.frameI ?? 9)) };
            story.addScene('#next').addStills(4);
            """
        );
        Assert.Equal(
            ["0", "10", "40"],
            new[] { 2, 3, 6 }.Select(frame => ValueAt(story, frame, "#next", "top"))
        );
    }

    [Fact]
    public void OnSetValue_hears_each_value_and_may_refuse_it()
    {
        var story = _project.Load(
            "move([{ prop: 'left', value: 20, onSetValue: value => { console.log(value); "
                + "return value !== '10px'; } }]);"
        );
        Assert.Equal(["0px", "10px", "20px"], _project.Log);
        Assert.Equal(
            ["0px", "0px", "20px"],
            Enumerable.Range(0, 3).Select(frame => ValueAt(story, frame, "#a", "left"))
        );
    }

    [Fact]
    public void An_animator_hears_of_each_property_and_then_once_of_the_frame()
    {
        _project.Load(
            """
            function Old() { return ABeamer.SimpleVirtualAnimator.apply(this, arguments) || this; }
            Old.prototype = Object.create(ABeamer.SimpleVirtualAnimator.prototype);
            Old.prototype.animateProp = (name, value) => console.log(`${name}=${value}`);
            Old.prototype.animateProps = () => console.log(`frame ${story.renderFramePos}`);
            const old = Object.assign(new Old(), { selector: 'old' });
            old.props.x = 4;
            story.addVirtualAnimator(old);
            scene.addStills(1);
            move([{ prop: 'x', value: 8 }, { prop: 'y' }], '%old', 2);
            """
        );
        Assert.Equal(["x=4", "y=0", "frame 1", "x=8", "y=1", "frame 2"], _project.Log);
    }

    [Fact]
    public void A_virtual_scene_finds_its_own_elements()
    {
        var story = _project.Load(
            """
            const meter = { getProp: () => 2, setProp: (name, value) => $('#a').text(`${name} ${value}`) };
            scene.addStills(2);
            const setProp = (name, value) => console.log(story.renderFramePos, name, value);
            story.addScene({ getProp() {}, setProp, query: (_, found) => found(meter) })
              .addAnimations([{ selector: 'meter', duration: 2, props: [{ prop: 'level', value: 5 }] }]);
            """
        );
        Assert.Equal("level 5", ValueAt(story, 3, "#a", "text"));
        Assert.Equal("2 visible true", _project.Log[^1]);
    }

    /// <summary>Each change is made on frame 1, and its opposite on frame 2.</summary>
    [Theory]
    [InlineData("data-on", "[data-on]", "a.removeAttribute('data-on')", "a.setAttribute('data-on', '')")]
    [InlineData("class=box", "[class]", "a.removeAttribute('class')", "a.className = 'box'")]
    [InlineData("hidden", "[hidden]", "a.hidden = false", "a.hidden = true")]
    [InlineData(
        "title",
        "[title]",
        "a.title = 'x'; $(a).removeAttr('title')",
        "a.removeAttribute('title'); a.setAttribute('title', '')"
    )]
    [InlineData(
        "style=top:0",
        "[style]",
        "a.style.opacity = 0; a.removeAttribute('style')",
        "a.setAttribute('style', '')"
    )]
    public void An_attribute_that_a_script_removes_is_gone_until_it_is_set_again(
        string attribute,
        string selector,
        string remove,
        string restore
    )
    {
        const string Square =
            "display: block; position: absolute; width: 10px; height: 10px; background: red";
        var story = _project.Load(
            $$"""
            const a = document.getElementById('a');
            scene.addStills(3);
            story.addFlyover((work, params, stage, args) => {
              if (stage !== ABeamer.TS_ANIME_LOOP) return;
              if (story.renderFramePos === 1) { {{remove}} }
              if (story.renderFramePos === 2) { {{restore}} }
            });
            """,
            $"<style>#a {{ {Square} }} #a{selector} {{ background: blue }}</style><div id=a {attribute}></div>"
        );

        Assert.Equal(
            [0xFF0000FF, 0xFFFF0000, 0xFF0000FF],
            Enumerable.Range(0, 3).Select(frame => PixelAt(story, frame, 5, 5))
        );
    }

    [Theory]
    [InlineData("a.style.background = 'blue'", "a.style.cssText += '; top: 0'", 0xFF0000FF)]
    [InlineData("a.style.background = 'blue'", "a.setAttribute('style', 'background: lime')", 0xFF00FF00)]
    [InlineData("a.style.background = 'blue'", "a.style.cssText = 'background-color: lime'", 0xFF00FF00)]
    [InlineData("a.style.background = 'blue'", "a.style.cssText = 'BACKGROUND: lime !important'", 0xFF00FF00)]
    [InlineData("a.style.background = 'blue'", "a.style.cssText = 'top: 0'", 0xFFFF0000)]
    [InlineData("a.style.background = 'blue'", "a.style.cssText = 'background: 5deg'", 0xFFFF0000)]
    [InlineData(
        "a.style.background = 'blue'; a.removeAttribute('style')",
        "a.style.cssText = 'background: lime'",
        0xFF00FF00
    )]
    public void A_new_style_attribute_says_all_that_is_inline(string first, string second, uint expected)
    {
        var story = _project.Load(
            $$"""
            const a = document.getElementById('a');
            scene.addStills(3);
            story.addFlyover((work, params, stage, args) => {
              if (stage !== ABeamer.TS_ANIME_LOOP) return;
              if (story.renderFramePos === 1) { {{first}} }
              if (story.renderFramePos === 2) { {{second}} }
            });
            """,
            "<style>#a { position: absolute; width: 10px; height: 10px; background: red }</style><div id=a></div>"
        );

        Assert.Equal(expected, PixelAt(story, 2, 5, 5));
    }

    [Fact]
    public void A_node_that_is_inserted_before_itself_stays_in_its_place()
    {
        _project.Load(
            """
            const a = document.getElementById('a');
            a.parentNode.insertBefore(a, a);
            console.log([...a.parentNode.children].map(child => child.id).join(''));
            scene.addStills(1);
            """
        );

        Assert.Equal(["abc"], _project.Log);
    }

    [Fact]
    public void What_a_flyover_does_to_the_page_belongs_to_its_frame()
    {
        var story = _project.Load(
            """
            move([{ prop: 'top', value: 40 }]);
            story.addFlyover((work, params, stage) => {
              if (stage !== ABeamer.TS_ANIME_LOOP) return;
              $('#b').css({ top: $('#a').css('top'), left: 50 }).toggleClass('blue', story.renderFramePos === 1);
              if (story.renderFramePos === 2) $('#b').append('<div class="box blue" style="left: 20px"></div>');
            });
            """
        );
        Assert.Equal(0xFFFF0000, PixelAt(story, 0, 55, 5));
        Assert.Equal(0xFF0000FF, PixelAt(story, 1, 55, 25));
        Assert.Equal(0u, PixelAt(story, 1, 75, 25));
        Assert.Equal((0xFFFF0000, 0xFF0000FF), (PixelAt(story, 2, 55, 45), PixelAt(story, 2, 75, 45)));
    }

    [Fact]
    public void Refilling_the_parent_of_an_animated_element_is_warned_of()
    {
        var story = _project.Load(
            "move([{ prop: 'top' }]); story.onBeforeRenderFrame = () => $('.abeamer-scene').append('<p>');"
        );
        Assert.Contains("stops the animations", Assert.Single(story.Warnings).Message);
    }

    [Fact]
    public void The_seed_and_the_clock_alone_decide_the_bundle_which_holds_no_code()
    {
        const string Code =
            "move([{ prop: 'text', valueText: () => `${Math.random()} ${new Date().getFullYear()}` }]);";
        var options = new StoryOptions { Now = DateTimeOffset.UnixEpoch.AddYears(30) };
        var first = Load(options);
        var again = Load(options);
        var other = Load(options with { Seed = 1 });
        Assert.Equal(first.Bundle.Blobs.Keys.Order(), again.Bundle.Blobs.Keys.Order());
        Assert.EndsWith(" 2000", ValueAt(first, 0, "#a", "text"));
        Assert.NotEqual(ValueAt(first, 0, "#a", "text"), ValueAt(other, 0, "#a", "text"));
        Assert.DoesNotContain(first.Bundle.Blobs.Values, blob => blob.Span.IndexOf("createStory"u8) >= 0);

        LoadedStory Load(StoryOptions given) => _project.Load(Code, options: given);
    }

    [Fact]
    public void A_teleported_story_plays_as_its_project_did_and_keeps_its_pauses()
    {
        var project = _project.Write(
            "$('#b').addClass('blue'); scene.addStills(2).pElsFadeOut('#b', 3); move([{ prop: 'left', value: 40 }]);"
        );
        var json = Encoding.UTF8.GetString(
            ProjectLoader.Teleport(project, new StoryOptions(), new ScriptOptions())
        );
        var run = ProjectLoader.Load(project, new(), new());
        var teleported = StoryLoader.Load(_project.Folder.Write("story.json", json));
        var replayed = _project.Folder.Write(
            "js/main.js",
            "ABeamer.createStoryFromConfig('story.json', story => story.render());"
        );
        Assert.Equal(8, teleported.Bundle.Facts.FrameCount);
        Assert.Equal(Frames(run), Frames(teleported));
        Assert.Equal(Frames(run), Frames(ProjectLoader.Load(project, new(), new())));

        File.WriteAllText(
            replayed,
            "ABeamer.createStory(10).scenes[0].addAnimations([{ selector: '#a', "
                + "props: [{ prop: 'top', easing: t => t }] }]);"
        );
        Assert.Contains(
            "framefarm teleport",
            Assert.Throws<StoryException>(() => ProjectLoader.Teleport(project, new(), new())).Message
        );

        static List<byte[]> Frames(LoadedStory story)
        {
            using var renderer = new FrameRenderer(story.Bundle);
            return
            [
                .. Enumerable
                    .Range(0, story.Bundle.Facts.FrameCount)
                    .Select(frame => renderer.Render(frame).Pixels.ToArray()),
            ];
        }
    }

    public void Dispose() => _project.Dispose();
}
