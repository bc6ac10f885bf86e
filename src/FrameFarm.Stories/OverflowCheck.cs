using System.Globalization;
using AngleSharp.Dom;
using FrameFarm.Compiling;
using FrameFarm.Html;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Playback.Inspection;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Options;

namespace FrameFarm.Stories;

/// <summary>
/// Warns of text that overflows its box or the frame while at rest. It lays out frames all through the story,
/// so loading does not do it.
/// </summary>
internal static class OverflowCheck
{
    private const int LettersShown = 40;

    /// <param name="file">What the warnings call the story.</param>
    /// <exception cref="StoryException">A frame passes a limit.</exception>
    public static List<Diagnostic> Of(Bundle bundle, string file, StoryOptions options)
    {
        // Skia's layout says nothing certain of the frames that a browser paints.
        if (bundle.BrowserFrames.Sum(stretch => stretch.End - stretch.Start) >= bundle.Facts.FrameCount)
        {
            return [];
        }

        var budget = new Budget(options.Limits);
        using var story = budget.Load(file, Compile, options.Cancellation);
        var warnedOf = story.Page.UnfitElements.ToHashSet();
        var overflows = new RestingOverflows(story.Player);
        foreach (var frame in overflows.Frames.Where(frame => !bundle.NeedsBrowserAt(frame)))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            budget.Show(() => Look(frame), options.Cancellation);
        }

        return
        [
            .. from overflow in overflows.Finish()
            where !warnedOf.Overlaps(overflow.Sighting.Element.GetInclusiveAncestors().OfType<IElement>())
            select Diagnose(overflow, file, bundle.Facts.Rate.PerSecond),
        ];

        CompiledStory Compile()
        {
            // This finds the fitted text that loading has warned of already.
            var compiled = BundleCompiler.Compile(bundle, options.Plugins, budget);
            compiled.Player.PrepareSamples();
            return compiled;
        }

        bool Look(int frame)
        {
            overflows.LookAt(frame);
            return true;
        }
    }

    private static Diagnostic Diagnose(RestingOverflow overflow, string file, double fps)
    {
        var message = Describe(overflow, fps);
        return BundleCompiler.Trace(overflow.Sighting.Element, file) is { } place
            ? new Diagnostic(place.File, place.Line, place.Column, "", message)
            : new Diagnostic(file, message);
    }

    private static string NameOf(IElement element) =>
        FilePlace.TakeFrom(Page.Describe(element))?.What ?? Page.Describe(element);

    private static string Describe(RestingOverflow overflow, double fps)
    {
        var (element, text, _) = overflow.Sighting;
        var spill = overflow.Sighting.Spill!;
        var holder = spill.Holder switch
        {
            null => "the frame",
            var own when own == element => "its box",
            var other => NameOf(other),
        };
        var cut = spill is { IsClipped: true, Holder: not null } ? ", and is cut off" : "";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{NameOf(element)}: At {overflow.Frame / fps:0.##}s, the text \"{Shortened(text)}\" overflows "
                + $"{holder} by {Math.Round(spill.Pixels)}px{cut}. {MendFor(element)}"
        );
    }

    private static string MendFor(IElement element) =>
        element.Closest($"[{FittedStyles.Attribute}]") is null
            ? "Add data-fit to shrink it, or give it more room. If that is meant, add data-overflow."
            : "Its data-fit cannot mend that: give it more room, or allow a smaller size.";

    private static string Shortened(string text)
    {
        var words = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var letters = new StringInfo(words);
        return letters.LengthInTextElements > LettersShown
            ? $"{letters.SubstringByTextElements(0, LettersShown)}..."
            : words;
    }
}
