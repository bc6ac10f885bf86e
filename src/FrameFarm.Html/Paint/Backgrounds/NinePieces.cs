using System.Diagnostics.CodeAnalysis;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Images;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Backgrounds;

/// <summary>
/// Paints a border image: four corners, four edges and a middle.
/// See https://drafts.csswg.org/css-backgrounds-3/#border-image-process.
/// </summary>
internal sealed class NinePieces
{
    private readonly BorderImage _image;
    private readonly Drawing _whole;
    private readonly bool _isBitmap;
    private readonly bool _isPixelated;

    /// <summary>The three columns and the three rows.</summary>
    private readonly Band[] _columns;
    private readonly Band[] _rows;

    private NinePieces(BorderImage image, Picture? picture, in BoxFrame frame, bool isPixelated)
    {
        var outsets = Measure(image.Outsets, frame.Border, default, default);
        var area = frame.Grid.Snap((outsets * -1).Shrink(frame.Exact));
        var size = ImageSizing.Concrete(null, null, picture, area.Size);
        var slices = new Edges(
            Slice(image.Slices.Top, size.Height),
            Slice(image.Slices.Right, size.Width),
            Slice(image.Slices.Bottom, size.Height),
            Slice(image.Slices.Left, size.Width)
        );
        var widths = Fitted(
            Measure(
                image.Widths,
                frame.Border,
                area.Size,
                auto: picture?.Width is null ? frame.Border : slices
            ),
            area.Size
        );

        _image = image;
        _isBitmap = picture is BitmapPicture;
        _isPixelated = isPixelated;
        _whole = picture is null
            ? new GradientFill((Gradient)image.Source, size)
            : new PictureFill(picture, size, isPixelated);
        _columns = Bands(
            new Extent(area.Left, area.Right),
            Thicknesses(widths.Left, widths.Right, area.Width, frame.Grid),
            size.Width,
            slices.Left,
            slices.Right
        );
        _rows = Bands(
            new Extent(area.Top, area.Bottom),
            Thicknesses(widths.Top, widths.Bottom, area.Height, frame.Grid),
            size.Height,
            slices.Top,
            slices.Bottom
        );
    }

    /// <summary>
    /// False if its file is missing or broken, which leaves the border's own style to be painted.
    /// </summary>
    public static bool CanPaint([NotNullWhen(true)] BorderImage? image, PictureLibrary pictures) =>
        image is not null && (image.Source is not UrlImage url || pictures.Load(url) is not null);

    public static Drawing? Paint(
        BorderImage image,
        ComputedStyle style,
        in BoxFrame frame,
        PictureLibrary pictures
    )
    {
        // The slices are in the image's own pixels, whatever the zoom.
        var picture = image.Source is UrlImage url
            ? pictures.Shown(url with { Zoom = 1 }, frame.Owner)
            : null;
        return new NinePieces(image, picture, frame, style.Ink.IsPixelated).Paint();
    }

    private static float Slice(Length slice, float whole) => Math.Clamp(slice.Resolve(whole), 0, whole);

    /// <summary>
    /// Two opposite widths, rounded down to whole pixels as a border's are. Two that meet still do.
    /// </summary>
    private static (float First, float Last) Thicknesses(float first, float last, float room, PixelGrid grid)
    {
        // Chromium's unit of layout, below which it sees no difference.
        const float Slack = 1 / 64f;
        return first + last > room - Slack
            ? (grid.Snap(first), room - grid.Snap(first))
            : (RoundDown(first), RoundDown(last));

        float RoundDown(float width) =>
            width > 0 ? Math.Max(1, MathF.Floor((width + (Slack / 2)) * grid.Scale)) / grid.Scale : 0;
    }

    private static Edges Measure(Sides<BorderMeasure> sides, Edges border, SKSize area, Edges auto)
    {
        return new Edges(
            One(sides.Top, border.Top, area.Height, auto.Top),
            One(sides.Right, border.Right, area.Width, auto.Right),
            One(sides.Bottom, border.Bottom, area.Height, auto.Bottom),
            One(sides.Left, border.Left, area.Width, auto.Left)
        ).AtLeastZero();

        static float One(BorderMeasure measure, float border, float basis, float auto) =>
            (measure.Factor * border) ?? measure.Length.TryResolve(basis) ?? auto;
    }

    /// <summary>All shrink alike until no two opposite ones overlap.</summary>
    private static Edges Fitted(Edges widths, SKSize area)
    {
        var across = widths.Horizontal > area.Width ? area.Width / widths.Horizontal : 1;
        var down = widths.Vertical > area.Height ? area.Height / widths.Vertical : 1;
        return widths * Math.Min(across, down);
    }

    private static Band[] Bands(
        Extent area,
        (float First, float Last) widths,
        float image,
        float firstSlice,
        float lastSlice
    )
    {
        var near = area.Start + widths.First;
        var far = Math.Max(near, area.End - widths.Last);
        return
        [
            new Band(new Extent(0, firstSlice), new Extent(area.Start, near)),
            new Band(new Extent(firstSlice, image - lastSlice), new Extent(near, far)),
            new Band(new Extent(image - lastSlice, image), new Extent(far, area.End)),
        ];
    }

    /// <summary>Where the first copy of a piece starts, its size, and the step to the next.</summary>
    /// <param name="natural">The size of a copy that keeps its proportions.</param>
    private static (float Start, float Size, float Step) Tile(SliceRepeat repeat, Extent room, float natural)
    {
        switch (repeat)
        {
            case SliceRepeat.Repeat:
                return (room.Start + ((room.Size - natural) / 2), natural, natural);
            case SliceRepeat.Round:
                var size =
                    room.Size / Math.Max(1, MathF.Round(room.Size / natural, MidpointRounding.AwayFromZero));
                return (room.Start, size, size);
            case SliceRepeat.Space:
                var count = MathF.Floor(room.Size / natural);
                var gap = (room.Size - (count * natural)) / (count + 1);
                return (room.Start + gap, count > 0 ? natural : 0, natural + gap);
            default:
                return (room.Start, room.Size, room.Size);
        }
    }

    private Drawing? Paint()
    {
        List<Drawing?> pieces = [];
        for (var row = 0; row < 3; row++)
        {
            for (var column = 0; column < 3; column++)
            {
                var isLeftOut = row == 1 && column == 1 && !_image.Fills;
                if (!isLeftOut && _rows[row].IsDrawn && _columns[column].IsDrawn)
                {
                    pieces.Add(Piece(row, column));
                }
            }
        }

        return Compose.Stack([.. pieces]);
    }

    private Drawing? Piece(int row, int column)
    {
        var across = _columns[column];
        var down = _rows[row];

        // An edge is scaled along its length as it is across it, and the middle as the edges are.
        var scaleX = row == 1 ? ScaleOfEdges(_rows) : down.Scale;
        var scaleY = column == 1 ? ScaleOfEdges(_columns) : across.Scale;
        var x = Tile(
            column == 1 ? _image.RepeatX : SliceRepeat.Stretch,
            across.Place,
            across.Part.Size * scaleX
        );
        var y = Tile(row == 1 ? _image.RepeatY : SliceRepeat.Stretch, down.Place, down.Part.Size * scaleY);
        if (!(x.Size > 0 && y.Size > 0))
        {
            return null;
        }

        var part = new SKRect(across.Part.Start, down.Part.Start, across.Part.End, down.Part.End);
        var place = new SKRect(across.Place.Start, down.Place.Start, across.Place.End, down.Place.End);
        var slice = new ImageSlice(_whole, part, new SKSize(x.Size, y.Size), _isBitmap, _isPixelated);
        var first = new SKPoint(x.Start, y.Start);
        if (slice.Size == place.Size)
        {
            return slice.At(first);
        }

        return new Pattern(
            slice,
            new SKSize(x.Step, y.Step),
            place.Moved(SKPoint.Empty - first),
            _isPixelated
        ).At(first);

        static float ScaleOfEdges(Band[] bands) =>
            bands[0].IsDrawn ? bands[0].Scale
            : bands[2].IsDrawn ? bands[2].Scale
            : 1;
    }

    private readonly record struct Extent(float Start, float End)
    {
        public float Size => End - Start;
    }

    /// <summary>A row or a column of pieces: the part of the image that it shows, and where.</summary>
    private readonly record struct Band(Extent Part, Extent Place)
    {
        public bool IsDrawn => Part.Size > 0 && Place.Size > 0;

        public float Scale => Place.Size / Part.Size;
    }
}
