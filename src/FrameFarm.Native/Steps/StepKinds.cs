using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Stories;

namespace FrameFarm.Native.Steps;

/// <summary>Tells what kind of step some fields make, and refuses those that do not belong to it.</summary>
/// <param name="guestKinds">The fields that mark a step as written in another language.</param>
internal sealed class StepKinds(IReadOnlyList<string> guestKinds)
{
    private static readonly string[] OwnKinds =
    [
        "from",
        "to",
        "set",
        "act",
        "scene",
        "steps",
        "hold",
        "marker",
        "label",
    ];

    /// <summary>The fields that say what a step does. The first that a step has decides.</summary>
    private IEnumerable<string> Kinds => guestKinds.Concat(OwnKinds);

    public static bool IsGuest(string kind) => !OwnKinds.Contains(kind);

    public void Check(Datum step, bool isInTransition)
    {
        var kind = Of(step);
        var isGuest = IsGuest(kind);
        if (isInTransition && (isGuest || kind is "act" or "scene" or "marker"))
        {
            throw step.Error(
                "A transition can have only tweens, holds, loops and labels. Write this with \"from\" or \"to\"."
            );
        }

        if (isGuest)
        {
            return;
        }

        var (fields, description) = kind switch
        {
            "act" => (NativeFields.Act, "an act"),
            "scene" => (NativeFields.SceneStep, "a step that is a scene"),
            "steps" => (NativeFields.Series, "a series of steps"),
            "hold" => (NativeFields.Hold, "a hold"),
            "marker" => (NativeFields.Marker, "a marker"),
            "label" => (NativeFields.Label, "a label"),
            _ => (NativeFields.Tween, "a tween"),
        };
        step.AllowOnly(fields, description);
        if (step["scene"] is { IsObject: true } scene)
        {
            scene.AllowOnly(NativeFields.NestedScene, "a nested scene");
        }
    }

    public string Of(Datum step) => Kinds.FirstOrDefault(step.Fields.ContainsKey) ?? throw NoKind(step);

    private StoryException NoKind(Datum step)
    {
        foreach (var (name, child) in step.Fields)
        {
            var isKnown = NativeFields.Tween.Contains(name) || name == "loop";
            if (!isKnown && Spelling.Nearest(name, Kinds) is { } meant)
            {
                return child.ErrorAtName($"\"{name}\" is not a field of a step. Did you mean \"{meant}\"?");
            }
        }

        return step.Error($"This step does not say what it does. Give it one of {string.Join(", ", Kinds)}.");
    }
}
