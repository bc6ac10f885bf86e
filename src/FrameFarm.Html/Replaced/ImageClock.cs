using AngleSharp.Dom;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Images;

namespace FrameFarm.Html.Replaced;

/// <summary>
/// Picks the frames of animated images, and remembers its picks to tell when one of them is out of date.
/// </summary>
internal sealed class ImageClock(Warnings warnings)
{
    private readonly Dictionary<(Picture Image, IElement? Owner), Picture> _picked = [];
    private readonly HashSet<Picture> _met = [];

    /// <summary>
    /// For how many seconds the images of an element, or with null those of the page, have played.
    /// </summary>
    public Func<IElement?, double> AgeOf { get; private set; } = _ => 0;

    /// <param name="owner">The element that shows it, or null for the page itself.</param>
    public Picture? FrameOf(Picture? image, IElement? owner)
    {
        if (image is not { IsAnimated: true })
        {
            return image;
        }

        // A story's samples come in order, and one is taken wherever an image may appear.
        var age = AgeOf(owner);
        if (double.IsFinite(image.End) && _met.Add(image) && age >= image.End && owner is not null)
        {
            warnings.Mistake(
                Places.Of(owner),
                "This animated image starts with its scene, and has ended before it is first displayed. "
                    + "Put it in a scene of its own, or play a GIF or an APNG as a <video> with data-start."
            );
        }

        return _picked[(image, owner)] = image.At(age);
    }

    /// <summary>Tells whether what was made from the frames so far must be made again.</summary>
    public bool GoTo(Func<IElement?, double> ageOf)
    {
        AgeOf = ageOf;
        foreach (var ((image, owner), frame) in _picked)
        {
            if (!image.At(ageOf(owner)).Equals(frame))
            {
                _picked.Clear();
                return true;
            }
        }

        return false;
    }

    public void Forget(IElement owner)
    {
        foreach (var pick in _picked.Keys.Where(pick => pick.Owner == owner))
        {
            _picked.Remove(pick);
        }
    }
}
