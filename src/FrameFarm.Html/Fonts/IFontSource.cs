namespace FrameFarm.Html.Fonts;

/// <summary>Where a page gets the fonts that it does not bring itself: the machine when a bundle is made, the bundle after that.</summary>
public interface IFontSource;
