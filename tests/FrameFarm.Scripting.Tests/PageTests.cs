using FrameFarm.Scripting.Running;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Tests;

public sealed class PageTests : IDisposable
{
    private readonly TestProject _project = new();

    [Theory]
    [InlineData("$('.box:last').attr('id')", "b")]
    [InlineData("$('.box').map((i, box) => box.id + i).get()", "a0,b1")]
    [InlineData("$('#a').siblings('div').is('#b')", "true")]
    [InlineData("$('#a').css('width', 30).css('padding', 2).width()", "30")]
    [InlineData(
        "$('#a').css({ opacity: 0.5, marginLeft: 4 }).attr('style')",
        "opacity: 0.5; margin-left: 4px"
    )]
    [InlineData("$('#a').css('left', 7).css('left', 'wrong').position().left", "7")]
    [InlineData("$('#a').text('<b>').html()", "&lt;b&gt;")]
    [InlineData("$('<i>', { text: 'x', title: 'y' }).appendTo('#a').parent().html()", "<i title=\"y\">x</i>")]
    [InlineData("$('.box').append('<u></u>').find('u').length", "2")]
    [InlineData("$('#a').attr('data-my-size', '[2]').data('mySize')[0]", "2")]
    [InlineData("$('#a').hide().show().css('display')", "block")]
    [InlineData("$.extend(true, { a: { b: 1 } }, { a: { c: 2 } }).a.b", "1")]
    [InlineData("getComputedStyle(document.querySelector('.box')).backgroundColor", "rgb(255, 0, 0)")]
    [InlineData(
        "document.getElementsByClassName('box')[1].previousElementSibling.getBoundingClientRect().right",
        "10"
    )]
    [InlineData(
        "[story.width, $(window).height(), story.args.vars.firstName, ABeamer.calcExpr('=fps*2')]",
        "100,60,Ada,20"
    )]
    [InlineData(
        "($('#a')[0].outerHTML = '<i></i><u></u>', $('i + u + #b').length + ',' + $('#a').length)",
        "1,0"
    )]
    [InlineData(
        "Object.assign(document.createElement('video'), { loop: 1, muted: 1, autoplay: 1 }).getAttributeNames()",
        "loop,muted,autoplay"
    )]
    [InlineData("ABeamer.sprintf('%03d', 7)", "007")]
    public void A_script_reads_and_changes_its_page(string expression, string expected)
    {
        var options = new StoryOptions { Vars = new Dictionary<string, string> { ["first-name"] = "Ada" } };
        _project.Load($"console.log({expression}); scene.addStills(1);", options: options);
        Assert.Equal([expected], _project.Log);
    }

    [Fact]
    public void A_story_may_wait_for_events_timers_files_and_promises()
    {
        var project = _project.Write("");
        _project.Folder.Write("data.json", """{ "frames": 7 }""");
        _project.Folder.Write(
            "js/main.js",
            """
            $(() => console.log('ready'));
            window.onload = () => setTimeout(() => $.getJSON('data.json', async first => {
              const second = await (await fetch('data.json')).json();
              const story = BeamToIX.createStory(10);
              story.scenes[0].addStills(first.frames + second.frames);
              story.render();
            }), 60000);
            """
        );
        Assert.Equal(
            14,
            ProjectLoader.Load(project, new(), new() { Log = _project.Log.Add }).Bundle.Facts.FrameCount
        );
        Assert.Equal(["ready"], _project.Log);
    }

    [Theory]
    [InlineData("scene.addStills('long');", "is not a time")]
    [InlineData("scene.transition = { handler: 'dissolve', duration: 'long' };", "is not a time")]
    [InlineData("null.x;", "TypeError")]
    [InlineData("let = = 1;", "SyntaxError")]
    [InlineData("throw 'my own';", "my own")]
    [InlineData("(async () => { await 1; missing(); })();", "missing is not defined")]
    [InlineData("Promise.resolve().then(() => null.x).then(() => {});", "TypeError")]
    [InlineData("Promise.reject('my own');", "my own")]
    [InlineData("scene.addStills(2); story.onNextFrame = async () => { throw new Error('late'); };", "late")]
    [InlineData("ABeamer.fly();", "does not have ABeamer.fly")]
    [InlineData("$('#a').slideUp();", "slideUp")]
    [InlineData("new XMLHttpRequest();", "XMLHttpRequest")]
    [InlineData("canvas.getContext('webgpu');", "does not have getContext(\"webgpu\")")]
    [InlineData("canvas.getContext('2d').filter = 'blur(1px)';", "context.filter")]
    [InlineData("$.getJSON('https://example.invalid/a.json');", "Copy the file into the project")]
    [InlineData("$('#a >> b');", "selector")]
    [InlineData(
        "scene.addAnimations([{ selector: '#a', easing: 'liner', props: [{ prop: 'top' }] }]);",
        "\"linear\""
    )]
    [InlineData(
        "scene.addAnimations([{ selector: '#a', props: [{ prop: 'top', easing: () => 'x' }] }]);",
        "must return a number"
    )]
    [InlineData(
        "const loop = []; loop.push(loop); scene.addAnimations([{ selector: '#a', props: [], loop }]);",
        "holds itself"
    )]
    [InlineData("scene.addStills(2); story.onNextFrame = () => missing();", "missing is not defined")]
    [InlineData("scene.addStills(2); story.onNextFrame = () => canvas.width = 7;", "cannot change its size")]
    public void An_error_names_the_line_of_the_script(string code, string message)
    {
        var error = _project.ErrorOf($"\n{code}");
        Assert.Contains(message, error.Message);
        Assert.Equal((_project.Folder.PathOf("js/main.js"), 3), (error.File, error.Line));
    }

    [Theory]
    [InlineData("for (;;) {}")]
    [InlineData("for (;;) try { for (;;) {} } catch {}")]
    [InlineData("const again = () => Promise.resolve().then(again); again();")]
    [InlineData("setInterval(() => {}, 1); return;")]
    [InlineData("scene.addStills(1e6); story.onNextFrame = () => { for (let i = 0; i < 1e4; i++); };")]
    public void A_script_that_never_ends_is_stopped(string code) =>
        Assert.Contains(
            "--timeout",
            _project.ErrorOf(code, new ScriptOptions { TimeLimit = TimeSpan.FromSeconds(1) }).Message
        );

    [Theory]
    [InlineData("const all = []; for (;;) all.push(new Array(1e5).fill(0));", "--max-memory")]
    [InlineData("new Array(1e9).fill(0);", "--max-memory")]
    [InlineData("function deeper() { return 1 + deeper(); } deeper();", "nest too deeply")]
    [InlineData("({ get deeper() { return this.deeper + 1; } }).deeper;", "nest too deeply")]
    public void A_script_that_never_stops_growing_is_stopped(string code, string message) =>
        Assert.Contains(
            message,
            _project.ErrorOf(code, new ScriptOptions { MemoryLimit = 64 << 20 }).Message
        );

    [Fact]
    public void A_rejection_that_is_handled_is_no_error()
    {
        _project.Load(
            """
            const failed = Promise.reject('late');
            setTimeout(() => failed.catch(console.log));
            (async () => { try { await Promise.reject('awaited'); } catch (reason) { console.log(reason); } })();
            $.getJSON('gone.json').done(() => {}).fail(() => console.log('gone')).always(() => {});
            scene.addStills(1);
            """
        );
        Assert.Equal(["awaited", "gone", "late"], _project.Log.Order());
    }

    [Theory]
    [InlineData(
        "new Intl.NumberFormat().format(1); new Intl.NumberFormat('de-DE').format(1.5);",
        "Intl.NumberFormat"
    )]
    [InlineData("Intl.DateTimeFormat('fr').format(0);", "Intl.DateTimeFormat")]
    [InlineData("document.createElement('video').volume = 0.5;", "data-volume")]
    [InlineData("document.createElement('video').playbackRate = 2;", "data-rate")]
    public void What_a_browser_would_do_otherwise_is_warned_of(string code, string named)
    {
        var warning = Assert.Single(_project.Load($"{code} scene.addStills(1);").Warnings);
        Assert.Contains(named, warning.Message);
        Assert.Equal(2, warning.Line);
    }

    [Fact]
    public void A_locale_is_warned_of()
    {
        var warning = Assert.Single(
            _project
                .Load("(1).toLocaleString();\n(1234.5).toLocaleString('de-DE'); scene.addStills(1);")
                .Warnings
        );
        Assert.Contains("toLocaleString", warning.Message);
        Assert.Equal(3, warning.Line);
    }

    [Fact]
    public void A_script_that_never_renders_is_told_so() =>
        Assert.Contains("story.render()", _project.ErrorOf("return;").Message);

    public void Dispose() => _project.Dispose();
}
