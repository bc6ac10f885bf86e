using System.Text.Json.Nodes;

namespace FrameFarm.Authoring;

/// <summary>
/// How one scene gives way to the next. Half of it plays before the cut and half after, so it adds no time.
/// </summary>
public abstract class Transition
{
    /// <summary>The selector of the scene that enters.</summary>
    protected const string In = "in";

    /// <summary>The selector of the scene that leaves.</summary>
    protected const string Out = "out";

    /// <summary>
    /// One of slideLeft, slideRight, slideTop, slideBottom, dissolve, crossFade, wipe and zoom.
    /// </summary>
    public static Transition Named(string name, double seconds = 1) => new Standard(name, seconds);

    /// <summary>
    /// Tweens <see cref="In"/> and <see cref="Out"/>. The transition lasts as long as that does.
    /// </summary>
    protected abstract void Animate(Timeline timeline);

    internal virtual JsonObject Write(DataWriter writer)
    {
        var steps = new JsonArray();
        Animate(new Timeline(steps, scene: null, writer));
        return new JsonObject { ["steps"] = steps };
    }

    private sealed class Standard(string name, double seconds) : Transition
    {
        internal override JsonObject Write(DataWriter writer) =>
            new() { ["name"] = name, ["duration"] = DataWriter.Time(seconds) };

        protected override void Animate(Timeline timeline) { }
    }
}
