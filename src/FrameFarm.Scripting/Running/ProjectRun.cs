using System.Runtime.ExceptionServices;
using System.Text;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Limits;
using FrameFarm.Scripting.Hosts;
using FrameFarm.Scripting.Playing;
using FrameFarm.Scripting.Projects;
using FrameFarm.Stories;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Scripting.Running;

/// <summary>What came of running a project's script.</summary>
/// <param name="Data">A recording, or when teleporting a <c>story.json</c>.</param>
internal sealed record ProjectRun(byte[] Data, IReadOnlyList<Diagnostic> Warnings)
{
    /// <summary>
    /// The stack is the limit on depth, so it must not depend on who calls. This holds some thousands of
    /// calls.
    /// </summary>
    private const int StackBytes = 16 << 20;

    public static ProjectRun Of(
        Project project,
        StoryOptions options,
        ScriptOptions script,
        bool isTeleporting
    )
    {
        ProjectRun? run = null;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(RunHere, StackBytes) { IsBackground = true, Name = "Script" };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return run!;

        void RunHere()
        {
            try
            {
                options.OnFile?.Invoke(project.PageFile);
                var now = options.Now ?? DateTimeOffset.UtcNow;
                using var interpreter = new Interpreter(project.PageFile, script, now);
                run = interpreter.Guarding(() =>
                    Run(project, SettingOf(project, options, now), interpreter, script, isTeleporting)
                );
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    private static Setting SettingOf(Project project, StoryOptions options, DateTimeOffset now) =>
        new()
        {
            Width = options.WidthOr(project.Config.Width),
            Height = options.HeightOr(project.Config.Height),
            Vars = Variables.ToJson(options),
            Columns = options.Columns,
            Seed = options.Seed,
            Now = () => now.ToUnixTimeMilliseconds(),
            Files = new FolderFiles(Bundler.FolderOf(project.PageFile), options),
            Fonts = new MachineFonts(),
            Plugins = options.Plugins,
        };

    private static ProjectRun Run(
        Project project,
        Setting setting,
        Interpreter interpreter,
        ScriptOptions script,
        bool isTeleporting
    )
    {
        StyleSheetSource[] sheets = [TeleportedStory.DefaultStyles(project.Library)];
        var source = new PageSource(
            TextFile.Read(project.PageFile),
            project.PageFile,
            setting.Width,
            setting.Height
        );
        using var page = new Page(
            source with
            {
                StyleSheets = sheets,
            },
            setting.Files,
            setting.Fonts,
            Ambient.Budget
        );
        var scripts = ProjectScript.AllOf(page.Document, project.PageFile, setting.Files);
        var stage = StageOn(page, project.Library);
        var toolkit = new Toolkit();
        var scope = setting.FirstScope(fps: 0);
        var window = new WindowHost(project, setting.Files, stage, interpreter, scope, script.Log)
        {
            IsTeleporting = isTeleporting,
        };
        var document = new DocumentHost(stage);
        var canvases = new CanvasHost(stage, document, interpreter);
        var story = new StoryHost(stage, toolkit, scope, document, interpreter)
        {
            DefaultFps = project.Config.Fps,
        };
        var vocabulary = new VocabularyHost(toolkit, scope, interpreter);
        interpreter.Run(
            new Dictionary<string, object>
            {
                ["shell"] = window,
                ["tree"] = document,
                ["films"] = canvases,
                ["builder"] = story,
                ["vocabulary"] = vocabulary,
            },
            scripts
        );

        var place = new Datum(null, scripts.LastOrDefault()?.File ?? project.PageFile);
        if (story.Player is null)
        {
            var cause = stage.Warnings.FirstOrDefault() is { } warning ? $" This may be why: {warning}" : "";
            throw place.Error(
                $"The script ended without rendering. Create a story, and call story.render() last.{cause}"
            );
        }

        var plan = story.Builder.Finish(place);
        if (story.Teleported is { } json)
        {
            return new ProjectRun(Encoding.UTF8.GetBytes(json), [.. stage.Warnings]);
        }

        new PlayThrough(story, document, canvases, plan, place).Play();
        return new ProjectRun(
            Recorder.Record(stage, plan, (int)story.Builder.Evaluator.Fps, sheets, place),
            [.. stage.Warnings]
        );
    }

    /// <summary>
    /// Takes out the library's style sheets, which are built in, and all code, which no bundle may hold.
    /// </summary>
    private static Stage StageOn(Page page, string library)
    {
        page.Build(() =>
        {
            page.Document.QuerySelectorAll("link")
                .Where(LibraryTags.IsBuiltIn)
                .ToList()
                .ForEach(link => link.Remove());
            page.Document.QuerySelectorAll("script")
                .Where(ProjectScript.IsCode)
                .ToList()
                .ForEach(code => code.TextContent = "");
        });
        return new Stage(page, page.Document.QuerySelector($".{library}-story") ?? page.Document.Body!);
    }
}
