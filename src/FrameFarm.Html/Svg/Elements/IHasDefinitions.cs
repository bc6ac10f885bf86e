namespace FrameFarm.Html.Svg.Elements;

/// <summary>A picture whose elements a <c>use</c> in another document can show.</summary>
internal interface IHasDefinitions
{
    Definitions Definitions { get; }
}
