using FrameFarm.Html.Fitting;
using SkiaSharp;

namespace FrameFarm.Playback.Inspection;

/// <summary>Text that overflows while nothing moves it.</summary>
/// <param name="Frame">One of the output, on which it does.</param>
internal sealed record RestingOverflow(TextSighting Sighting, int Frame);

/// <summary>What the sample frames have shown of one box's lines.</summary>
internal sealed class TextWatch(double fps)
{
    /// <summary>A shorter stop is a beat of a movement, unless the text ends with it.</summary>
    private const double RestSeconds = 0.4;

    /// <summary>A ticker passes an edge, and moves for this long and for most of its time.</summary>
    private const double TickerSeconds = 2;

    /// <summary>What moves less than this many pixels between two samples stands still.</summary>
    private const float Stir = 0.05f;

    private readonly List<RestingOverflow> _rests = [];
    private TextSighting? _last;
    private int _lastFrame;
    private int _stillSince;
    private RestingOverflow? _worstWhileStill;
    private bool _hasMoved;
    private int _framesMoving;
    private int _framesStill;
    private bool _passesAnEdge;
    private bool _isEverWhole;

    /// <param name="formerSample">The frame that was looked at before this one.</param>
    public void See(TextSighting sighting, int frame, int formerSample)
    {
        var former = _lastFrame == formerSample ? _last : null;
        var moves = former is not null && Moves(former, sighting);
        if (former is null || moves)
        {
            EndStill(isLast: former is null);
            _stillSince = frame;
            _hasMoved = moves;
        }

        if (sighting.Spill?.Pixels > (_worstWhileStill?.Sighting.Spill!.Pixels ?? 0) + Stir)
        {
            _worstWhileStill = new RestingOverflow(sighting, frame);
        }

        var frames = former is null ? 0 : frame - _lastFrame;
        _framesMoving += moves ? frames : 0;
        _framesStill += moves ? 0 : frames;
        _passesAnEdge |= moves && sighting.IsCut;
        _isEverWhole |= !sighting.IsCut;
        _last = sighting;
        _lastFrame = frame;
    }

    /// <summary>Gives the worst that it has overflowed at rest, if it has.</summary>
    public RestingOverflow? Finish()
    {
        EndStill(isLast: true);
        var isTicker = _passesAnEdge && _framesMoving >= TickerSeconds * fps && _framesMoving > _framesStill;

        // The slides of a carousel wait out of sight for their turn.
        var faults = _rests.Where(rest => !(rest.Sighting.IsOutOfSight && _isEverWhole));
        return isTicker ? null : faults.MaxBy(rest => rest.Sighting.Spill!.Pixels);
    }

    private static bool Moves(TextSighting from, TextSighting to)
    {
        // A count or a typewriter grows, and stays by one of its edges or its middle.
        if (from.Text != to.Text)
        {
            return !StaysAligned(from.Place, to.Place);
        }

        var staysPut =
            IsNear(from.Place.Left, to.Place.Left)
            && IsNear(from.Place.Right, to.Place.Right)
            && IsNear(from.Place.Top, to.Place.Top)
            && IsNear(from.Place.Bottom, to.Place.Bottom);

        // A box that opens to reveal the text is a movement too.
        return !staysPut || !IsNear(from.Spill?.Pixels ?? 0, to.Spill?.Pixels ?? 0);
    }

    private static bool StaysAligned(SKRect from, SKRect to) =>
        (IsNear(from.Left, to.Left) || IsNear(from.MidX, to.MidX) || IsNear(from.Right, to.Right))
        && (IsNear(from.Top, to.Top) || IsNear(from.MidY, to.MidY) || IsNear(from.Bottom, to.Bottom));

    private static bool IsNear(float one, float other) => Math.Abs(one - other) <= Stir;

    /// <param name="isLast">The text goes, or the story ends.</param>
    private void EndStill(bool isLast)
    {
        var frames = _lastFrame - _stillSince;
        var isRest = frames >= RestSeconds * fps || (isLast && (frames > 0 || !_hasMoved));
        if (isRest && _worstWhileStill is { } overflow)
        {
            _rests.Add(overflow);
        }

        _worstWhileStill = null;
    }
}
