using System.Text.Json.Serialization;
using FrameFarm.Bundles;
using FrameFarm.Farm.Jobs;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Player;

/// <param name="End">The frame after the last.</param>
internal sealed record PlayerClip(string Url, int Start, int End);

/// <param name="Waits">After its main clip, the viewer decides when it ends.</param>
/// <param name="IsEnding">It waits, and only a choice or a jump leads on from it.</param>
/// <param name="Loop">Plays over and over while it waits.</param>
/// <param name="Exit">
/// The part of its transition that comes before the cut, which must not be in the loop.
/// </param>
internal sealed record PlayedScene(
    string Id,
    bool Waits,
    bool IsEnding,
    PlayerClip? Main,
    PlayerClip? Loop,
    PlayerClip? Exit,
    IReadOnlyList<OutlineChoice> Choices
);

/// <summary>A story cut into the clips that the player joins. Each frame is in exactly one.</summary>
internal sealed record Playlist(double Fps, bool HasSound, IReadOnlyList<PlayedScene> Scenes)
{
    [JsonIgnore]
    public IEnumerable<PlayerClip> Clips =>
        Scenes.SelectMany(scene => new[] { scene.Main, scene.Loop, scene.Exit }).OfType<PlayerClip>();

    /// <param name="urlOf">Is given a clip's name, such as <c>2-loop</c>.</param>
    /// <exception cref="BadRequestException">The bundle is not the whole story in its own order.</exception>
    public static Playlist Of(Bundle bundle, IReadOnlyList<Interval> transitions, Func<string, string> urlOf)
    {
        var facts = bundle.Facts;
        var whole = new OutlineScene("story", 0, facts.FrameCount, facts.FrameCount, []);
        var scenes = bundle.Outline.Scenes is [] ? [whole] : bundle.Outline.Scenes;
        if (!IsWhole(scenes, facts.FrameCount))
        {
            throw new BadRequestException(
                "A player holds the whole story, in its own order. Leave out --route and --duration."
            );
        }

        var played = scenes.Select(
            (scene, index) => Cut(scene, transitions, kind => urlOf($"{index + 1}-{kind}"))
        );
        return new Playlist(facts.Rate.PerSecond, bundle.Sounds.Count > 0, [.. played]);
    }

    private static bool IsWhole(IReadOnlyList<OutlineScene> scenes, int frameCount)
    {
        var ids = scenes.Select(scene => scene.Id).ToHashSet();
        var targets = scenes.SelectMany(scene => scene.Choices).Select(choice => choice.Target);
        return ids.Count == scenes.Count
            && scenes.Sum(scene => scene.End - scene.Start) == frameCount
            && ids.IsSupersetOf(targets);
    }

    private static PlayedScene Cut(
        OutlineScene scene,
        IReadOnlyList<Interval> transitions,
        Func<string, string> urlOf
    )
    {
        var loopStart = scene.End;
        var exitStart = scene.End;
        var isEnding = scene.IsEnding is true;
        var waits = isEnding || scene.WaitStart < scene.End || scene.Choices.Count > 0;
        if (waits)
        {
            // Neither the transition into the scene nor the one out of it may be part of the loop.
            var entry = transitions.FirstOrDefault(one => one.Start < scene.Start && one.End > scene.Start);
            var exit = transitions.LastOrDefault(one => one.Start < scene.End && one.End >= scene.End);
            exitStart = Math.Max(exit?.Start ?? scene.End, scene.Start + 1);
            loopStart = Math.Min(Math.Max(scene.WaitStart, entry?.End ?? scene.Start), exitStart);
        }

        return new PlayedScene(
            scene.Id,
            waits,
            isEnding,
            ClipOf("main", scene.Start, loopStart),
            ClipOf("loop", loopStart, exitStart),
            ClipOf("exit", exitStart, scene.End),
            scene.Choices
        );

        PlayerClip? ClipOf(string kind, int start, int end) =>
            start < end ? new PlayerClip(urlOf(kind), start, end) : null;
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Playlist))]
internal sealed partial class PlaylistJson : JsonSerializerContext;
