using System.Text.Json.Serialization;
using FrameFarm.Bundles;
using FrameFarm.Farm.Jobs;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Player;

/// <param name="End">The frame after the last.</param>
internal sealed record Clip(string Url, int Start, int End);

/// <param name="Waits">After its main clip, the viewer decides when it ends.</param>
/// <param name="Loop">Plays over and over while it waits.</param>
/// <param name="Exit">
/// The part of its transition that comes before the cut, which must not be in the loop.
/// </param>
internal sealed record PlayedScene(
    string Id,
    bool Waits,
    Clip? Main,
    Clip? Loop,
    Clip? Exit,
    IReadOnlyList<OutlineChoice> Choices
);

/// <summary>A story cut into the clips that the player joins. Each frame is in exactly one.</summary>
internal sealed record Playbill(double Fps, IReadOnlyList<PlayedScene> Scenes)
{
    [JsonIgnore]
    public IEnumerable<Clip> Clips =>
        Scenes.SelectMany(scene => new[] { scene.Main, scene.Loop, scene.Exit }).OfType<Clip>();

    /// <param name="urlOf">Is given a clip's name, such as <c>2-loop</c>.</param>
    /// <exception cref="BadRequestException">The bundle is not the whole story in its own order.</exception>
    public static Playbill Of(Bundle bundle, IReadOnlyList<Interval> transitions, Func<string, string> urlOf)
    {
        var facts = bundle.Facts;
        var scenes = bundle.Outline.Scenes is []
            ? [new("story", 0, facts.FrameCount, facts.FrameCount, [])]
            : bundle.Outline.Scenes;
        var ids = scenes.Select(scene => scene.Id).ToHashSet();
        if (
            ids.Count < scenes.Count
            || scenes.Sum(scene => scene.End - scene.Start) != facts.FrameCount
            || !ids.IsSupersetOf(scenes.SelectMany(scene => scene.Choices).Select(choice => choice.Target))
        )
        {
            throw new BadRequestException(
                "A player holds the whole story, in its own order. Leave out --route and --duration."
            );
        }

        return new Playbill(facts.Rate.PerSecond, [.. scenes.Select(Cut)]);

        PlayedScene Cut(OutlineScene scene, int index)
        {
            var loopStart = scene.End;
            var exitStart = scene.End;
            var waits = scene.WaitStart < scene.End || scene.Choices.Count > 0;
            if (waits)
            {
                var entered = transitions
                    .FirstOrDefault(one => one.Start < scene.Start && one.End > scene.Start)
                    ?.End
                    ?? scene.Start;
                exitStart = transitions
                    .LastOrDefault(one => one.Start < scene.End && one.End >= scene.End)
                    ?.Start
                    ?? scene.End;
                exitStart = Math.Max(exitStart, scene.Start + 1);
                loopStart = Math.Min(Math.Max(scene.WaitStart, entered), exitStart);
            }

            var main = ClipOf("main", scene.Start, loopStart);
            var loop = ClipOf("loop", loopStart, exitStart);
            return new PlayedScene(
                scene.Id,
                waits,
                main,
                loop,
                ClipOf("exit", exitStart, scene.End),
                scene.Choices
            );

            Clip? ClipOf(string kind, int start, int end) =>
                start < end ? new Clip(urlOf($"{index + 1}-{kind}"), start, end) : null;
        }
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Playbill))]
internal sealed partial class PlaybillJson : JsonSerializerContext;
