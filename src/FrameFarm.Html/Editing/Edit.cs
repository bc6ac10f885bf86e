using AngleSharp.Dom;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Images;

namespace FrameFarm.Html.Editing;

internal enum EditKind
{
    /// <summary>
    /// Sets the inline property <see cref="Edit.Name"/>, in its dashed form. An empty value removes it.
    /// </summary>
    Style,

    /// <summary>Sets the attribute <see cref="Edit.Name"/>.</summary>
    Attribute,

    /// <summary>Removes the attribute <see cref="Edit.Name"/>.</summary>
    NoAttribute,

    /// <summary>Replaces the children with text.</summary>
    Text,

    /// <summary>Replaces the children with markup.</summary>
    Html,

    /// <summary>Replaces the children with <see cref="Edit.Children"/>.</summary>
    Children,

    /// <summary>Shows <see cref="Edit.Picture"/> in a canvas element.</summary>
    Picture,

    /// <summary>
    /// Blends <see cref="Edit.Sample"/> into the computed style, on top of earlier samples.
    /// </summary>
    Sample,
}

/// <summary>One way in which a frame differs from the document as it was built.</summary>
internal readonly record struct Edit(
    IElement Element,
    EditKind Kind,
    string Name,
    string Value,
    Picture? Picture = null,
    EffectSample? Sample = null,
    IKeptChildren? Children = null
)
{
    public static Edit Of(IElement element, IKeptChildren children) =>
        new(element, EditKind.Children, "", "", Children: children);

    public static Edit Of(IElement element, EffectSample sample) =>
        new(element, EditKind.Sample, "", "", Sample: sample);
}
