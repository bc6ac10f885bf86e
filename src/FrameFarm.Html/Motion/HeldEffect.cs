using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Sheets;

namespace FrameFarm.Html.Motion;

/// <summary>The values that a browser has worked out for an element's animations at one instant.</summary>
internal sealed record HeldEffect : Effect
{
    public HeldEffect(DeclarationBlock values)
    {
        Tracks =
        [
            .. values.Declarations.Select(each => PropertyTrack.Between(Animatable.Of(each), each, each)),
        ];
    }

    public override ValueList<PropertyTrack> Tracks { get; }

    /// <summary>Any important declaration has had its say in them already.</summary>
    public override bool BeatsImportant => true;
}
