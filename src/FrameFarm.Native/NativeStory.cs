using System.Globalization;
using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Compiling.Tracks;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Native.Pages;
using FrameFarm.Native.Steps;
using FrameFarm.Native.Styles;
using FrameFarm.Native.Templates;
using FrameFarm.Stories;

namespace FrameFarm.Native;

/// <summary>A story in FrameFarm's own format, from YAML or JSON.</summary>
internal sealed class NativeStory : StorySource
{
    private const string DefaultStyles = """
        #story { position: absolute; left: 0; top: 0; overflow: hidden }
        .ff-stage, .ff-scene, .ff-nested {
          position: absolute; left: 0; top: 0; box-sizing: border-box; width: 100%; height: 100%
        }
        .ff-scene { display: none; overflow: hidden }
        .ff-placed { position: relative }
        """;

    /// <summary>For a scene that a browser plays by itself.</summary>
    private const string LoneSceneStyles = ".ff-scene { display: block }";

    private readonly OrderedDictionary<string, (Datum Place, string Css)> _sheets = [];
    private readonly Dictionary<string, (TextPlaces Places, List<int> LineStarts)> _sheetPlaces = [];

    private readonly Func<Compilation, IStepCompiler> _guestSteps;

    /// <param name="guestSteps">Makes the compiler of the steps that are written in another language.</param>
    public NativeStory(Datum file, Func<Compilation, IStepCompiler> guestSteps, LimitSet limits)
    {
        _guestSteps = guestSteps;
        file.AllowOnly(NativeFields.Story, "a story");
        Place = file;
        Size = new NativeSize(file, limits);
        Variables = new DeclaredVariables(file, new Budget(limits));
        Rate =
            file["fps"] is { } fps && !Evaluator.IsFormula(fps)
                ? FrameRates.Read(fps, limits)
                : new FrameRate(30, 1);
        ListSheets(file["stylesheets"]);
    }

    public override int Width => Size.Width;

    public override int Height => Size.Height;

    public override FrameRate Rate { get; }

    public override Datum Place { get; }

    public NativeSize Size { get; }

    public DeclaredVariables Variables { get; }

    /// <summary>Functions that only this story's expressions have.</summary>
    public IReadOnlyDictionary<string, ExpressionFunction> Functions { get; init; } =
        new Dictionary<string, ExpressionFunction>();

    public override IEnumerable<Datum> PluginIds => ListedPluginIds();

    public override (int Width, int Height) SizeWith(CompileOptions options, int? width, int? height) =>
        Size.Settle(width, height, options, TrialEvaluator);

    public override FrameRate RateWith(CompileOptions options) =>
        Place["fps"] is { } fps && Evaluator.IsFormula(fps)
            ? NativeSize.BlamingVariable(fps, options, () =>
                FrameRates.Read(TrialEvaluator(options).Settle(fps), options.Budget.Limits)
            )
            : Rate;

    public override PageSource PageWith(CompileOptions options)
    {
        if (Place["stylesheets"] is { } files && files.OneOrMany.Any(Evaluator.IsFormula))
        {
            ListSheets(TrialEvaluator(options).Settle(files));
        }

        return base.PageWith(options);
    }

    public override PageSource PageAt(int width, int height)
    {
        var size = string.Create(CultureInfo.InvariantCulture, $"width: {width}px; height: {height}px");
        var html = $"<!DOCTYPE html><body><div id=\"story\" style=\"{size}\"></div>";
        return new PageSource(html, "html", width, height)
        {
            StyleSheets =
            [
                new(DefaultStyles, "framefarm.css"),
                .. _sheets.Select(sheet => new StyleSheetSource(sheet.Value.Css, sheet.Key)),
            ],
        };
    }

    public override IElement RootIn(Page page) => page.Document.Body!.FirstElementChild!;

    public override void Compile(Compilation compilation)
    {
        var story = compilation.Story;
        AddNames(compilation.Toolkit);
        compilation.Media.Functions.AddTo(compilation.Toolkit.Vocabulary.Functions);
        AddTemplates(story.Evaluator, story.Document.Warn);
        DeclareVariables(story.Evaluator, compilation.Options, isSizeKnown: true);
        var soundtrack = compilation.Media.Soundtrack;
        soundtrack.Tracks.Add(Place["audio"], scene: null);
        soundtrack.Mixdown.Loudness = story.Evaluator.Loudness(Place["loudness"]);
        string[] sheets = [DefaultStyles, LoneSceneStyles, .. _sheets.Values.Select(sheet => sheet.Css)];
        var pages = new PageCompiler(compilation, sheets);
        new NativeCompiler(compilation, Place, _guestSteps(compilation), pages).Compile();
    }

    /// <summary>Call it while the only variables are those from outside.</summary>
    private static void AddTemplates(Evaluator evaluator, Action<Datum, string> warn)
    {
        var outside = new OutsideMarkup(evaluator.Scope.Declared.Values, evaluator.Budget);
        evaluator.Templates = new TemplateReader(evaluator.Vocabulary, outside, warn);
    }

    /// <summary>Has the variables, for what must be known before there is a page. It warns of nothing.</summary>
    private Evaluator TrialEvaluator(CompileOptions options)
    {
        var toolkit = options.ToolkitWith(PluginIds);
        var fps = (options.Rate ?? Rate).PerSecond;
        var evaluator = new Evaluator(toolkit.Vocabulary, options.FirstScope(toolkit, fps), fps);
        AddNames(toolkit);
        AddTemplates(evaluator, warn: (_, _) => { });
        DeclareVariables(evaluator, options, isSizeKnown: false);
        return evaluator;
    }

    private void ListSheets(Datum? files)
    {
        _sheets.Clear();
        foreach (var (index, sheet) in (files?.OneOrMany ?? []).Index())
        {
            // The variable of an optional sheet may be empty.
            if (sheet is not { State: TextState.Settled, Content: "" })
            {
                _sheets[$"stylesheets[{index}]"] = (sheet, $"@import {CssStrings.Quote(sheet.Text)};");
            }
        }

        foreach (var (index, css) in (Place["css"]?.OneOrMany ?? []).Index())
        {
            _sheets[$"css[{index}]"] = (css, css.Text);
        }
    }

    private void AddNames(Toolkit toolkit)
    {
        AddListedAliases(toolkit);
        foreach (var (name, function) in Functions)
        {
            toolkit.Vocabulary.Functions.Add(name, function);
        }
    }

    /// <summary>A story's own values are defaults, for the variables that are not set from outside.</summary>
    private void DeclareVariables(Evaluator evaluator, CompileOptions options, bool isSizeKnown)
    {
        var scope = evaluator.Scope;
        scope.ConvertsArguments = true;
        Variables.MatchDefaults(scope);
        var settled = StoryVariables.In(options.Vars.Span, options.Budget).Keys.ToHashSet();
        var uses = new VariableUses(Place, options.Files, options.Budget);
        foreach (var (side, pixels) in new[] { ("width", options.Width), ("height", options.Height) })
        {
            if (isSizeKnown && Size.IsItsVariable(side))
            {
                // It follows the frame where --width replaces it.
                StoryVariables.Set(scope, side, pixels, Place);
                settled.Add(side);
            }
            else if (scope.Find(side) is null && !uses.MayDoWithout(side))
            {
                scope.Set(side, pixels);
            }
        }

        var defaults = Variables.Defaults;
        foreach (var (name, value) in defaults.Where(variable => !settled.Contains(variable.Key)))
        {
            // A column that is spelt another way sets it, unless the story declares that spelling too.
            var column = scope.ColumnLike(name);
            var fromRow = column is not null && !defaults.ContainsKey(column) ? scope.Find(column) : null;
            StoryVariables.Set(scope, name, fromRow ?? evaluator.Argument(value, evaluator.Variable), value);
        }
    }

    public override Diagnostic Locate(PageWarning warning)
    {
        if (FilePlace.TakeFrom(warning.Place) is var (written, what))
        {
            return new Diagnostic(
                written.File,
                written.Line,
                written.Column,
                "",
                $"{what}: {warning.Message}"
            );
        }

        // A place in a style sheet reads "name:line:column".
        var place = warning.Place.Split(':');
        if (place is not [var name, var line, var column] || !_sheets.TryGetValue(name, out var sheet))
        {
            return base.Locate(warning);
        }

        var message = warning.Message + AdviceOn(sheet.Css);
        if (sheet.Place.Written is null || sheet.Css != sheet.Place.Text)
        {
            return sheet.Place.Diagnose(
                sheet.Css.Contains('\n') ? $"In its line {line}: {message}" : message
            );
        }

        if (!_sheetPlaces.TryGetValue(name, out var known))
        {
            known = (new TextPlaces(sheet.Place), TextPlaces.LineStartsIn(sheet.Css));
            _sheetPlaces[name] = known;
        }

        var offset = known.LineStarts[Index(line)] + Index(column);
        return sheet.Place.WrittenAt(known.Places.At(offset)).Diagnose(message);

        static int Index(string number) => int.Parse(number, CultureInfo.InvariantCulture) - 1;
    }

    private static string AdviceOn(string css)
    {
        if (Expression.IsExpression(css) || css.Contains("{{", StringComparison.Ordinal))
        {
            return " CSS is not a template: set style=\"--x: {{x}}\" in the HTML, and use var(--x).";
        }

        var isFileName = css.EndsWith(".css", StringComparison.OrdinalIgnoreCase);
        return isFileName ? " Name a file under \"stylesheets\"." : "";
    }
}
