using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;

namespace FrameFarm.Stories.Options;

/// <summary>Checks the motion blur that is asked for, and tells what it cannot reach.</summary>
internal static class BlurOptions
{
    private const string Flag = "--motion-blur";

    public static Diagnostic OfBrowserFrames { get; } =
        new(Flag, "The frames that Chromium paints are not blurred. Use --engine skia to blur them.");

    /// <summary>Null if there is none, or if it could change nothing.</summary>
    /// <exception cref="StoryException">A value is out of range, or would have no effect.</exception>
    public static MotionBlur? For(StorySource source, StoryOptions options)
    {
        var shutter = new Datum(options.Shutter, "--shutter");
        if (options.MotionBlur is not { } samples)
        {
            return options.Shutter is null ? null : throw shutter.Error($"This needs {Flag}.");
        }

        if (samples is < MotionBlur.FewestSamples or > MotionBlur.MostSamples)
        {
            throw new Datum(samples, Flag).Error(
                $"This is the number of samples, from {MotionBlur.FewestSamples} to "
                    + $"{MotionBlur.MostSamples}. An angle goes in --shutter."
            );
        }

        var blur = new MotionBlur(samples, options.Shutter ?? MotionBlur.UsualShutter);
        if (!blur.IsValid)
        {
            throw shutter.Error("This must be an angle of more than 0 and at most 360, as in 180.");
        }

        return source.IsRecorded || source.IsForBrowser ? null : blur;
    }

    /// <summary>A warning for each part of a story that moves in whole frames.</summary>
    public static IEnumerable<Diagnostic> GapsIn(
        CompiledStory story,
        StorySource source,
        StoryOptions options
    )
    {
        if (options.MotionBlur is null)
        {
            yield break;
        }

        if (source.HasFixedRate)
        {
            yield return new Diagnostic(
                Flag,
                "ABeamer's animations have a value only for each whole frame, so they are not blurred. "
                    + "Use tweens or CSS animations for what should be."
            );
        }
        else if (source.IsRecorded || source.IsForBrowser || !story.Player.Timeline.Pages.IsEmpty)
        {
            yield return new Diagnostic(
                Flag,
                "A page with scripts, or in a scene, is played in whole frames, so it is not blurred. "
                    + "Use tweens or CSS animations for what should be."
            );
        }
    }
}
