using FrameFarm.Html.Layout.Sizing;

namespace FrameFarm.Html.Layout.Block;

/// <summary>A fieldset's legend lies across its top border.</summary>
internal static class Legends
{
    /// <summary>Places it between two edges, and gives how far it pushes the fieldset's content down.</summary>
    public static float Place(Sizer legend, float left, float right, float border)
    {
        var result = legend.LayOut();
        var (x, margin) = BlockLevel.Justify(legend, result.Width, left, right);
        var y = Math.Max(0, (border - result.Height) / 2);
        legend.Place(result, x, y, margin);
        return Math.Max(0, y + result.Height + margin.Bottom - border);
    }
}
