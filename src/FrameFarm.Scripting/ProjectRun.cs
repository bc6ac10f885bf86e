using System.Runtime.ExceptionServices;
using System.Text;
using FrameFarm.ABeamer;
using FrameFarm.ABeamer.Recordings;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Limits;
using FrameFarm.Playback.Documents;
using FrameFarm.Scripting.Hosts;
using FrameFarm.Scripting.Projects;
using FrameFarm.Scripting.Running;
using FrameFarm.Stories;

namespace FrameFarm.Scripting;

/// <summary>What came of running a project's script.</summary>
/// <param name="Data">A recording, or when teleporting a <c>story.json</c>.</param>
internal sealed record ProjectRun(byte[] Data, IReadOnlyList<Diagnostic> Warnings)
{
    /// <summary>The files that the recording shows, and that the project's folder does not have.</summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>>? Pictures { get; init; }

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
                run = RunGuarded(project, options, script, isTeleporting);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    private static ProjectRun RunGuarded(
        Project project,
        StoryOptions options,
        ScriptOptions script,
        bool isTeleporting
    )
    {
        options.OnFile?.Invoke(project.PageFile);
        var now = options.Now ?? DateTimeOffset.UtcNow;
        using var interpreter = new Interpreter(project.PageFile, script, now);
        var budget = new Budget(options.Limits);
        var files = new RunFiles(project.PageFile, options, budget);
        using var relay = new WebGlRelay(
            interpreter,
            project.PageFile,
            files,
            options.Limits,
            options.Cancellation
        );
        return interpreter.Guarding(() =>
        {
            var compileOptions = OptionsOf(project, options, now, files, budget);
            return Run(
                project,
                compileOptions,
                new Runtime(interpreter, files, relay),
                script,
                isTeleporting
            );
        });
    }

    private static CompileOptions OptionsOf(
        Project project,
        StoryOptions options,
        DateTimeOffset now,
        RunFiles files,
        Budget budget
    ) =>
        new()
        {
            Width = options.WidthOr(project.Config.Width),
            Height = options.HeightOr(project.Config.Height),
            Vars = options.VariablesAsJson(budget),
            Columns = options.Columns,
            Seed = options.Seed,
            Now = () => now.ToUnixTimeMilliseconds(),
            Files = files,
            Fonts = new MachineFonts(),
            Plugins = options.Plugins,
            NewToolkit = ABeamerToolkit.Create,
            Budget = budget,
        };

    private static ProjectRun Run(
        Project project,
        CompileOptions options,
        Runtime runtime,
        ScriptOptions script,
        bool isTeleporting
    )
    {
        var (interpreter, files, relay) = runtime;
        StyleSheetSource[] sheets = [TeleportedStory.DefaultStyles(project.Library)];
        var html = TextFile.Read(project.PageFile, options.Budget.Limits);
        var source = new PageSource(html, project.PageFile, options.Width, options.Height)
        {
            StyleSheets = sheets,
        };
        using var page = new Page(source, options.Files, options.Fonts, options.Budget);
        var scripts = ProjectScript.AllOf(page.Document, project.PageFile, files, files.MayDownload);
        var document = DocumentOn(page, project);
        var toolkit = options.NewToolkit();

        // The rate is not known until the script creates its story.
        var scope = options.FirstScope(toolkit, fps: 0);
        var window = new WindowHost(project, options.Files, document, interpreter, scope, script.Log)
        {
            IsTeleporting = isTeleporting,
        };
        var tree = new DocumentHost(document);
        var canvases = new CanvasHost(document, tree, interpreter);
        var webGl = new WebGlHost(relay, files, document, canvases, interpreter);
        var story = new StoryHost(document, toolkit, scope, tree, interpreter)
        {
            DefaultFps = project.Config.Fps,
        };
        var hosts = new Dictionary<string, object>
        {
            ["shell"] = window,
            ["tree"] = tree,
            ["films"] = canvases,
            ["webGl"] = webGl,
            ["builder"] = story,
            ["vocabulary"] = new VocabularyHost(toolkit, scope, interpreter),
        };
        interpreter.Run(hosts, scripts);

        var place = new Datum(null, scripts.LastOrDefault()?.File ?? project.PageFile);
        if (story.Player is null)
        {
            throw NeverRendered(place, document);
        }

        Schedule.PlaceScenes(story.Builder, place, isABeamer: true);
        var timeline = story.Builder.Timeline;
        if (story.Teleported is { } json)
        {
            return new ProjectRun(Encoding.UTF8.GetBytes(json), [.. document.Warnings]);
        }

        new PlayThrough(story, tree, canvases, webGl, timeline, place).Play();
        var recording = Recorder.Record(document, timeline, sheets, place);
        return new ProjectRun(recording, [.. document.Warnings]) { Pictures = files.Pictures };
    }

    private static StoryException NeverRendered(Datum place, StoryDocument document)
    {
        var cause = document.Warnings.FirstOrDefault() is { } warning ? $" This may be why: {warning}" : "";
        return place.Error(
            $"The script ended without rendering. Create a story, and call story.render() last.{cause}"
        );
    }

    /// <summary>
    /// Takes out the library's style sheets, which are built in, and all code, which no bundle may hold.
    /// </summary>
    private static StoryDocument DocumentOn(Page page, Project project)
    {
        page.Build(() =>
        {
            var links = page.Document.QuerySelectorAll("link").Where(LibraryTags.IsBuiltIn).ToList();
            foreach (var link in links)
            {
                link.Remove();
            }

            var scripts = page.Document.QuerySelectorAll("script").Where(ProjectScript.IsCode).ToList();
            foreach (var script in scripts)
            {
                script.TextContent = "";
            }
        });
        var root = page.Document.QuerySelector($".{project.Library}-story") ?? page.Document.Body!;
        return new StoryDocument(page, root, project.PageFile);
    }

    /// <summary>What a script runs on.</summary>
    private sealed record Runtime(Interpreter Interpreter, RunFiles Files, WebGlRelay Relay);
}
