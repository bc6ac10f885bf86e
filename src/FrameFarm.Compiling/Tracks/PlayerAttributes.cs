using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Documents;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// Warns of what is written on media elements and captions, and has no effect here though it looks as if it
/// would.
/// </summary>
internal sealed class PlayerAttributes(StoryBuilder story, CaptionSchedule captions)
{
    private static readonly string[] OfCaptions =
    [
        "data-start",
        "data-words",
        "data-follow",
        "data-file-styles",
        "data-subtitles",
        "data-label",
        "data-default",
    ];

    private StoryDocument Document => story.Document;

    public void Check()
    {
        var page = Document.Page.Document;
        foreach (var media in page.QuerySelectorAll("video, audio").Union(Document.Clips.Shown))
        {
            Document.Budget.Check();
            CheckSources(media);
            CheckPlayer(media);
        }

        foreach (var element in page.QuerySelectorAll($"[{CaptionTrack.Attribute}]"))
        {
            if (story.Timeline.Recording is null)
            {
                CheckSpelling(element);
            }
            else if (!element.HasChildNodes)
            {
                // A script that fills the element has its own use for the attribute.
                Warn(
                    element,
                    CaptionTrack.Attribute,
                    "This has no effect in a page with scripts. Make the page a scene's \"page\", and put "
                        + "the captions in that scene's \"html\"."
                );
            }
        }
    }

    private void CheckSources(IElement media)
    {
        foreach (var (source, attribute, message) in Document.Clips.Sources.For(media)?.Remarks ?? [])
        {
            Warn(source, attribute, message);
        }

        foreach (var source in media.Children.Where(child => child.LocalName == "source"))
        {
            if (!source.HasAttribute("src") && source.HasAttribute("srcset"))
            {
                Warn(source, "srcset", "Only a <picture> reads this. Name the file with src.");
            }
        }
    }

    private void CheckPlayer(IElement media)
    {
        // An audio element that has controls is warned of when it is styled.
        if (media.LocalName == "video" && media.HasAttribute("controls"))
        {
            Warn(media, "controls", "A player's controls are not drawn. Remove the attribute.");
        }

        var isPlaying = captions.IsPlaying(media);
        if (isPlaying && media.HasAttribute("poster") && media.HasAttribute("data-start") && Waits(media))
        {
            Warn(
                media,
                "poster",
                "Until it starts, the clip shows its first frame and not this. Lay an <img> over it."
            );
        }

        if (!isPlaying && media.QuerySelector("track") is { } track)
        {
            Document.Warn(
                track,
                "A <track> is used only where its clip plays by itself, not where a script or an animation "
                    + $"moves it. Give an element {CaptionTrack.Attribute}=\"FILE\"."
            );
        }
    }

    private static bool Waits(IElement media) => JsNumber.ParseFloat(media.GetAttribute("data-start")!) != 0;

    /// <summary>Other data attributes are the page's own, so only a near miss is worth a word.</summary>
    private void CheckSpelling(IElement element)
    {
        const string Prefix = "data-";
        var known = Array.ConvertAll(OfCaptions, name => name[Prefix.Length..]);
        foreach (var name in element.Attributes.Select(attribute => attribute.Name).Except(OfCaptions))
        {
            var isData = name.StartsWith(Prefix, StringComparison.Ordinal) && name != CaptionTrack.Attribute;
            if (isData && Spelling.Nearest(name[Prefix.Length..], known) is { } nearest)
            {
                Warn(element, name, $"\"{name}\" has no effect. Did you mean \"{Prefix}{nearest}\"?");
            }
        }
    }

    private void Warn(IElement element, string attribute, string message) =>
        Document.Warn(Document.Clips.PlaceOf(element, attribute), message);
}
