using System.Numerics;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Depth;

/// <summary>
/// Puts sheets in order from back to front with a binary space partition, cutting those that pass through
/// each other.
/// </summary>
/// <remarks>See https://www.w3.org/TR/css-transforms-2/#3d-rendering-contexts</remarks>
internal static class DepthSorter
{
    /// <summary>Sheets nearer to each other than this many pixels lie in one plane.</summary>
    private const float Thickness = 0.05f;

    /// <summary>The least w that is in front of the viewer.</summary>
    private const float Nearest = 1e-3f;

    public static Drawing? Flatten(IEnumerable<Sheet> sheets, Budget budget)
    {
        var pieces = new List<Polygon>();
        foreach (var sheet in sheets.OrderBy(sheet => sheet.ZIndex))
        {
            if (sheet.Flatten() is { } drawing && Project(sheet) is { Length: >= 3 } corners)
            {
                pieces.Add(new Polygon(drawing, corners, PlaneThrough(corners)));
            }
        }

        var ordered = new List<Drawing?>();
        Sort(pieces, ordered, budget);
        return Compose.Stack([.. ordered]);
    }

    private static void Sort(List<Polygon> pieces, List<Drawing?> ordered, Budget budget)
    {
        if (pieces.Count == 0)
        {
            return;
        }

        budget.Check();

        // The middle one keeps the tree shallow when the sheets come already in order.
        var splitter = pieces[pieces.Count / 2];
        var behind = new List<Polygon>();
        var level = new List<Polygon>();
        var before = new List<Polygon>();
        foreach (var piece in pieces)
        {
            var least = piece.Corners.Min(Height);
            var most = piece.Corners.Max(Height);

            // A sheet too large for its plane to be worked out has no side, and keeps its place in the order.
            var hasNoSide = !float.IsFinite(most - least);
            var isNotBehind = least >= -Thickness;
            var isNotBefore = most <= Thickness;
            if (ReferenceEquals(piece, splitter) || hasNoSide || (isNotBehind && isNotBefore))
            {
                level.Add(piece);
            }
            else if (isNotBefore)
            {
                behind.Add(piece);
            }
            else if (isNotBehind)
            {
                before.Add(piece);
            }
            else
            {
                behind.Add(piece.Part(corner => -Height(corner)));
                before.Add(piece.Part(Height));
            }
        }

        Sort(behind, ordered, budget);
        ordered.AddRange(level.Select(piece => piece.Show()));
        Sort(before, ordered, budget);

        float Height(Vector4 corner) => Plane.Dot(splitter.Plane, corner);
    }

    /// <summary>The corners of a sheet as the viewer sees them, with their depth.</summary>
    private static Vector4[] Project(Sheet sheet)
    {
        // One pixel more holds the content's anti-aliasing.
        var box = sheet.Content.Bounds.Grown(1);
        Vector2[] corners =
        [
            new(box.Left, box.Top),
            new(box.Right, box.Top),
            new(box.Right, box.Bottom),
            new(box.Left, box.Bottom),
        ];
        Vector4[] placed = [.. corners.Select(corner => Vector4.Transform(corner, sheet.Matrix))];

        // What is behind the viewer is cut off first, since dividing by its negative w would mirror it.
        var visible = Cut(placed, corner => corner.W - Nearest);
        return [.. visible.Select(corner => corner / corner.W)];
    }

    /// <summary>Its normal points towards the viewer.</summary>
    private static Plane PlaneThrough(Vector4[] corners)
    {
        var plane = Plane.CreateFromVertices(
            corners[0].AsVector3(),
            corners[1].AsVector3(),
            corners[2].AsVector3()
        );
        return plane.Normal.Z < 0 ? new Plane(-plane.Normal, -plane.D) : plane;
    }

    /// <summary>
    /// The part of a convex polygon where the height is not negative, by Sutherland and Hodgman.
    /// </summary>
    private static Vector4[] Cut(Vector4[] corners, Func<Vector4, float> height)
    {
        var kept = new List<Vector4>();
        for (var i = 0; i < corners.Length; i++)
        {
            var from = corners[i];
            var to = corners[(i + 1) % corners.Length];
            var start = height(from);
            var end = height(to);
            if (start >= 0)
            {
                kept.Add(from);
            }

            if (start * end < 0)
            {
                kept.Add(Vector4.Lerp(from, to, start / (start - end)));
            }
        }

        return [.. kept];
    }

    private sealed record Polygon(Drawing Drawing, Vector4[] Corners, Plane Plane, bool IsCut = false)
    {
        public Polygon Part(Func<Vector4, float> height) =>
            this with
            {
                Corners = Cut(Corners, height),
                IsCut = true,
            };

        public Drawing? Show()
        {
            if (!IsCut)
            {
                return Drawing;
            }

            var outline = Corners.Select(corner => new SKPoint(corner.X, corner.Y));
            return Drawing.ClipTo(new PolygonClip([.. outline], IsSmooth: false));
        }
    }
}
