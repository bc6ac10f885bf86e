using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Scripting.Projects;
using FrameFarm.Stories;
using Jint;
using Jint.Native;
using Jint.Native.Promise;
using Jint.Runtime;
using Jint.Runtime.Interop;

namespace FrameFarm.Scripting.Running;

/// <summary>
/// Jint, with limits, a clock that stands still, and errors that name the line of the project's own script.
/// </summary>
internal sealed partial class Interpreter : IDisposable
{
    private static readonly TimeSpan LongestMatch = TimeSpan.FromSeconds(5);

    private readonly List<ProjectScript> _scripts = [];
    private readonly OrderedDictionary<JsValue, (JsValue Reason, Datum Place)> _rejections = [];
    private readonly ScriptBudget _budget;
    private readonly string _pageFile;

    /// <summary>The place that reached the getter, setter or trap which is running, if one is.</summary>
    private Datum? _access;

    private (JsValue Error, Datum Place)? _failedAccess;

    public Interpreter(string pageFile, ScriptOptions limits, DateTimeOffset now)
    {
        _pageFile = pageFile;
        _budget = new ScriptBudget(limits, message => Here.Error(message));
        Engine = new Engine(options =>
        {
            options.Constraint(_budget).EnableModules(new ApiModules());
            options.Constraints.StackOverflowGuard = true;
            options.Constraints.RegexTimeout =
                limits.TimeLimit < LongestMatch ? limits.TimeLimit : LongestMatch;
            var mostItems = limits.MemoryLimit / IntPtr.Size;
            options.Constraints.MaxArraySize = (uint)Math.Min(uint.MaxValue, mostItems);

            // These become errors of the script, which it may catch. Any other ends the run.
            options.Interop.ExceptionHandler = error => error is DomException or AnimationException;
            options.Culture = CultureInfo.InvariantCulture;
            options.TimeZone = TimeZoneInfo.Utc;
            options.TimeSystem = new StillClock(now);
        });
        Engine.Advanced.PromiseRejectionTracker += (_, rejection) => Track(rejection);
    }

    public Engine Engine { get; }

    /// <summary>The place in the project's own code that is running.</summary>
    public Datum Here => _access ?? PlaceIn(Engine.Advanced.StackTrace);

    /// <summary>
    /// A getter, a setter or a trap gets no stack frame, so the place that reaches it must be noted on the
    /// way in.
    /// </summary>
    public JsValue Located(JsValue accessor)
    {
        return new ClrFunction(Engine, "accessor", Access);

        JsValue Access(JsValue owner, JsValue[] values)
        {
            var outer = _access;
            var place = Here;
            _access = place;
            try
            {
                return accessor.Call(owner, values);
            }
            catch (JavaScriptException error)
            {
                _failedAccess = (error.Error, place);
                throw;
            }
            finally
            {
                _access = outer;
            }
        }
    }

    /// <summary>Runs a page's scripts and then its events.</summary>
    /// <param name="hosts">What <c>Api/host.d.ts</c> declares.</param>
    public void Run(IReadOnlyDictionary<string, object> hosts, IEnumerable<ProjectScript> scripts)
    {
        Engine.Modules.Add("host.js", module =>
        {
            foreach (var (name, host) in hosts)
            {
                module.ExportObject(name, host);
            }
        });
        var window = Engine.Modules.Import("window.js");
        foreach (var script in scripts)
        {
            _scripts.Add(script);
            Engine.Execute(script.Code, $"script#{_scripts.Count - 1}");
        }

        window.Get("load").Call();
        FailIfRejected();
    }

    /// <summary>
    /// Does work that calls the script, and turns the script's failure into a <see cref="StoryException"/>.
    /// </summary>
    public T Guarding<T>(Func<T> work)
    {
        try
        {
            var result = work();
            FailIfRejected();
            return result;
        }
        catch (JavaScriptException error)
        {
            var start = error.Location.Start;
            var thrownAt = $"{error.Location.SourceFile}:{start.Line}:{start.Column + 1}";
            var place = AccessThatThrew(error.Error)
                ?? PlaceIn($"{error.JavaScriptStackTrace}\n{thrownAt}\n{error.Message}");
            throw new StoryException(place.Diagnose(Explain(error)), error);
        }
        catch (Exception error) when (Explain(error) is { } message)
        {
            var place = JintException.TryGetJavaScriptCallStack(error, out var stack) ? PlaceIn(stack) : Here;
            throw new StoryException(place.Diagnose(message), error);
        }
    }

    /// <inheritdoc cref="ScriptBudget.OffTheClock"/>
    public T OffTheClock<T>(Func<T> work) => _budget.OffTheClock(work);

    public void Dispose() => Engine.Dispose();

    private static string Explain(JavaScriptException error)
    {
        var message = Frame().Replace(error.Message, "").Replace(" ()", "", StringComparison.Ordinal);
        if (message.Contains("call stack size", StringComparison.Ordinal))
        {
            return "The script was stopped because its calls nest too deeply. "
                + "Look for a function that calls itself for ever.";
        }

        var kind = TextField(error.Error, "name") is { } name and not "Error" ? $"{name}: " : "";
        var advice = Missing().IsMatch(message)
            ? ". Check its spelling. If a browser, jQuery or ABeamer has it, FrameFarm does not."
            : "";
        return kind + message + advice;
    }

    /// <summary>
    /// A script may throw anything, so what it throws need not be an object or have the field.
    /// </summary>
    private static string? TextField(JsValue thrown, string name) =>
        thrown.IsObject() && thrown.Get(name) is JsString text ? text.ToString() : null;

    private Datum? AccessThatThrew(JsValue error) =>
        _failedAccess is var (thrown, access) && ReferenceEquals(thrown, error) ? access : null;

    private Datum PlaceOfRejection(JsValue reason) =>
        TextField(reason, "stack") is { } stack && Frame().IsMatch(stack) ? PlaceIn(stack) : Here;

    private string? Explain(Exception error) =>
        error switch
        {
            RegexMatchTimeoutException =>
                "The script was stopped because a regular expression took too long. Simplify it.",
            MemoryLimitExceededException or OutOfMemoryException => _budget.OutOfMemory,
            JintException or FileNotFoundException => error.Message,
            _ => null,
        };

    private void Track(PromiseRejectionTrackerEventArgs rejection)
    {
        if (rejection.Operation == PromiseRejectionOperation.Handle)
        {
            _rejections.Remove(rejection.Promise);
            return;
        }

        var reason = rejection.Value ?? JsValue.Undefined;
        var place = AccessThatThrew(reason) ?? PlaceOfRejection(reason);
        _rejections[rejection.Promise] = (reason, place);
    }

    /// <summary>
    /// An error in an async function or a <c>then</c> only rejects a promise, which may get its handler much
    /// later.
    /// </summary>
    private void FailIfRejected()
    {
        Engine.Advanced.ProcessTasks();
        if (_rejections.Count > 0)
        {
            var (reason, place) = _rejections.GetAt(0).Value;
            var hasMessage = reason.IsString() || TextField(reason, "message") is not null;
            var message = hasMessage
                ? Explain(new JavaScriptException(reason))
                : "A promise was rejected, and nothing handles that. Add a catch.";
            throw place.Error(message);
        }
    }

    /// <summary>
    /// The first place in a stack trace that is in a script of the project's, and not in the API.
    /// </summary>
    private Datum PlaceIn(string? stack)
    {
        if (Frame().Match(stack ?? "") is not { Success: true, Groups: var parts })
        {
            return new Datum(null, _pageFile);
        }

        var script = _scripts[Number(1)];
        return new Datum(null, script.File, script.FirstLine - 1 + Number(2), Number(3));

        int Number(int part) => int.Parse(parts[part].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>A script's index, a line and a column.</summary>
    [GeneratedRegex("script#([0-9]+):([0-9]+):([0-9]+)")]
    private static partial Regex Frame();

    [GeneratedRegex("is not (a function|defined|a constructor)$")]
    private static partial Regex Missing();

    private sealed class StillClock(DateTimeOffset now)
        : DefaultTimeSystem(TimeZoneInfo.Utc, CultureInfo.InvariantCulture)
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
