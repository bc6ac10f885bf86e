using AngleSharp.Dom;
using FrameFarm.Html.Images;

namespace FrameFarm.Html.Replaced;

/// <summary>
/// Picks the frames of animated images, and remembers its picks to tell when one of them is out of date.
/// </summary>
internal sealed class ImageClock
{
    private readonly Dictionary<(Picture Image, IElement? Owner), Picture> _picked = [];

    /// <summary>
    /// For how many seconds the images of an element, or with null those of the page, have played.
    /// </summary>
    public Func<IElement?, double> AgeOf { get; private set; } = _ => 0;

    /// <param name="owner">The element that shows it, or null for the page itself.</param>
    public Picture? FrameOf(Picture? image, IElement? owner) =>
        image is { IsAnimated: true } ? _picked[(image, owner)] = image.At(AgeOf(owner)) : image;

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
