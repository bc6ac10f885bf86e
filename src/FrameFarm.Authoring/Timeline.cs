using System.Text.Json.Nodes;

namespace FrameFarm.Authoring;

/// <summary>
/// Steps that play one after another. Times are seconds. Values are an anonymous object or a dictionary, as
/// in <c>new { x = "100%", opacity = 0 }</c>. <see cref="At"/>, <see cref="Ease(string)"/> and their kin
/// change the step before them.
/// </summary>
public sealed class Timeline
{
    private readonly JsonArray _steps;
    private readonly JsonObject? _scene;
    private readonly DataWriter _writer;

    internal Timeline(JsonArray steps, JsonObject? scene, DataWriter writer)
    {
        _steps = steps;
        _scene = scene;
        _writer = writer;
    }

    /// <summary>A value that differs for each element of a selector, by its index from 0.</summary>
    public static Func<int, object> ByIndex(Func<int, object> value) => value;

    /// <summary>Tweens from what the properties are to these values.</summary>
    public Timeline To(string selector, double seconds, object values) =>
        Tween(selector, seconds, "to", values);

    /// <summary>
    /// Tweens from these values, which hold from the scene's start, to what the properties are.
    /// </summary>
    public Timeline From(string selector, double seconds, object values) =>
        Tween(selector, seconds, "from", values);

    /// <summary>Tweens from some values to others.</summary>
    public Timeline FromTo(string selector, double seconds, object from, object to) =>
        From(selector, seconds, from).Change("to", _writer.Values(to));

    /// <summary>Changes values at once.</summary>
    public Timeline Set(string selector, object values) =>
        Add(new JsonObject { ["selector"] = selector, ["set"] = _writer.Values(values) });

    /// <summary>
    /// Gives a class in place of that of the act before, and lasts as long as the CSS transitions that it
    /// starts.
    /// </summary>
    public Timeline Act(string selector, string className) =>
        Add(new JsonObject { ["selector"] = selector, ["act"] = className });

    /// <summary>Lets time pass.</summary>
    public Timeline Hold(double seconds) => Add(new JsonObject { ["hold"] = DataWriter.Time(seconds) });

    /// <summary>Names this moment for <see cref="At"/>.</summary>
    public Timeline Label(string name) => Add(new JsonObject { ["label"] = _writer.Text(name) });

    /// <summary>Names this moment as a chapter of the output, and as a label.</summary>
    public Timeline Marker(string name) => Add(new JsonObject { ["marker"] = _writer.Text(name) });

    /// <summary>
    /// Is told the frame on which this moment falls. It runs while the story is built, and never on a farm's
    /// nodes.
    /// </summary>
    public Timeline Call(Action<int> callback) =>
        Add(new JsonObject { ["marker"] = _writer.Callback(callback) });

    /// <summary>Steps that all start together.</summary>
    public Timeline Together(Action<Timeline> steps) =>
        Add(new JsonObject { ["steps"] = new JsonArray(Nested(steps)) });

    /// <summary>Steps in series that count as one.</summary>
    public Timeline Series(Action<Timeline> steps) => Add(new JsonObject { ["steps"] = Nested(steps) });

    /// <summary>Steps in series, played several times.</summary>
    public Timeline Loop(int times, Action<Timeline> steps) =>
        Add(new JsonObject { ["loop"] = times, ["steps"] = Nested(steps) });

    /// <summary>Plays a child scene.</summary>
    /// <param name="renderTo">The element that it is put in. By default it covers this scene.</param>
    /// <exception cref="InvalidOperationException">The scene was not added as a child.</exception>
    public Timeline Play(Scene child, string? renderTo = null)
    {
        if (!child.IsSetUp)
        {
            throw new InvalidOperationException(
                $"{child.GetType().Name} is not set up. Give it to AddChild before or in SetUpAsync."
            );
        }

        var scene = child.Write(_writer);
        if (renderTo is not null)
        {
            scene["renderTo"] = renderTo;
        }

        return Add(new JsonObject { ["scene"] = scene });
    }

    /// <summary>Any step as a story's file would write it, such as an ABeamer animation or task.</summary>
    public Timeline Step(object fields) => Add(DataWriter.Json(fields));

    /// <summary>
    /// Sets a property on each frame between two times from the scene's start, beside its steps.
    /// </summary>
    /// <param name="value">By the seconds since <paramref name="start"/> and the element's index.</param>
    public Timeline Drive(
        string selector,
        string property,
        double start,
        double end,
        Func<double, int, object> value
    )
    {
        var scene = _scene ?? throw new InvalidOperationException("A transition can only tween.");
        JsonNode segment = new JsonObject
        {
            ["start"] = start,
            ["end"] = end,
            ["to"] = _writer.Call(given => value(given[0], (int)given[1]), "time, index"),
            ["easing"] = false,
        };
        var bySelector = FieldOf(scene, "segments", whenAbsent: new JsonObject());
        var byProperty = FieldOf(bySelector, selector, whenAbsent: new JsonObject());
        FieldOf(byProperty, property, whenAbsent: new JsonArray()).Add(segment);
        return this;
    }

    /// <summary>
    /// Moves the step: <c>-=0.5s</c>, <c>2s</c> from the scene's start, a label, or <c>&lt;</c> for the start
    /// of the one before.
    /// </summary>
    public Timeline At(string position) => Change("position", position);

    /// <summary>
    /// Eases the tween by a name such as <c>easeOutBack</c>, <c>cubic-bezier(...)</c> or <c>spring</c>.
    /// </summary>
    public Timeline Ease(string easing) => Change("easing", easing);

    /// <summary>Eases the tween by a function from the share of the time to the share of the way.</summary>
    public Timeline Ease(Func<double, double> easing) =>
        Change("easing", _writer.Call(given => easing(given[0]), "t"));

    /// <summary>Starts each element of the tween this long after the one before.</summary>
    public Timeline Stagger(double seconds) => Change("stagger", DataWriter.Time(seconds));

    /// <summary>Plays the tween this many more times.</summary>
    /// <param name="yoyo">Every second play runs backwards.</param>
    public Timeline Repeat(int times, bool yoyo = false) => Change("repeat", times).Change("yoyo", yoyo);

    private static T FieldOf<T>(JsonObject owner, string name, T whenAbsent)
        where T : JsonNode
    {
        owner[name] ??= whenAbsent;
        return (T)owner[name]!;
    }

    private Timeline Tween(string selector, double seconds, string end, object values) =>
        Add(
            new JsonObject
            {
                ["selector"] = selector,
                ["duration"] = DataWriter.Time(seconds),
                [end] = _writer.Values(values),
            }
        );

    private JsonArray Nested(Action<Timeline> write)
    {
        var steps = new JsonArray();
        write(new Timeline(steps, _scene, _writer));
        return steps;
    }

    private Timeline Add(JsonNode? step)
    {
        _steps.Add(step);
        return this;
    }

    private Timeline Change(string field, JsonNode value)
    {
        var step = _steps.LastOrDefault()
            ?? throw new InvalidOperationException("There is no step yet for this to change.");
        step[field] = value;
        return this;
    }
}
