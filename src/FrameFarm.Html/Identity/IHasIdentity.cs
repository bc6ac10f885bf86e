namespace FrameFarm.Html.Identity;

/// <summary>
/// An unchanging object that is not plain data, such as a font or a picture, but can name the plain data that
/// it is made from.
/// </summary>
internal interface IHasIdentity
{
    /// <summary>
    /// All that decides what the object draws, in any process: numbers, text, bytes, records, tuples, arrays
    /// and other objects with an identity. Null if that cannot be said, in which case frames that show it are
    /// not reused once their story has changed.
    /// </summary>
    object? Identity { get; }
}
