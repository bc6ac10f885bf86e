using FrameFarm.Html.Svg.Scene;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>What was built from an element in some context, and what that drew with.</summary>
/// <param name="ReadsMatrix">The node is only good for the matrix that it was built with.</param>
internal sealed record BuiltNode(SvgContext Context, bool ReadsMatrix, SvgNode? Node, object[] Uses);
