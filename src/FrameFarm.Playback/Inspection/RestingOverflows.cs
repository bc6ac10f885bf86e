using AngleSharp.Dom;
using FrameFarm.Html.Fitting;
using FrameFarm.Playback.Playing;

namespace FrameFarm.Playback.Inspection;

/// <summary>Text that overflows while nothing moves it.</summary>
/// <param name="Frame">One of the output, on which it does.</param>
internal sealed record RestingOverflow(TextSighting Sighting, int Frame);

/// <summary>Watches a story's text over sample frames, to tell text that is stuck from text that passes.</summary>
internal sealed class RestingOverflows(StoryPlayer player)
{
    private const double SamplesPerSecond = 8;

    /// <summary>A shorter stop is a beat of a movement, unless the text ends with it.</summary>
    private const double RestSeconds = 0.4;

    /// <summary>Text that passes an edge, and moves for this long and for most of its time, is a ticker.</summary>
    private const double TickerSeconds = 2;

    private readonly OrderedDictionary<(IElement Element, int Part), Watch> _watches = [];
    private int _lastFrame = -1;

    /// <summary>The frames to look at, in order. Those round each cut find what a short scene shows.</summary>
    public IEnumerable<int> Frames
    {
        get
        {
            var count = player.Route.FrameCount;
            var stride = Math.Max(1, (int)(player.Timeline.Fps / SamplesPerSecond));
            var regular = Enumerable.Range(0, (count + stride - 1) / stride).Select(index => index * stride);
            var atCuts = player.Route.Edges.Append(count).SelectMany(cut => new[] { cut - 3, cut - 1, cut });
            return regular.Union(atCuts).Where(frame => frame >= 0 && frame < count).Order();
        }
    }

    public void LookAt(int frame)
    {
        player.Document.Clips.Tick();
        player.Show(frame);
        foreach (var ofElement in player.Document.Page.SightText().GroupBy(sighting => sighting.Source))
        {
            foreach (var (part, sighting) in ofElement.Index())
            {
                var key = (ofElement.Key, part);
                _watches.TryAdd(key, new Watch(player.Timeline.Fps));
                _watches[key].See(sighting, frame, _lastFrame);
            }
        }

        _lastFrame = frame;
    }

    /// <summary>The worst of each element's, in the order of time. Call it after the last frame.</summary>
    public IEnumerable<RestingOverflow> Finish() =>
        from overflow in _watches.Values.Select(watch => watch.Finish()).OfType<RestingOverflow>()
        group overflow by overflow.Sighting.Element into ofElement
        let worst = ofElement.MaxBy(each => each.Sighting.Spill!.Pixels)
        orderby worst.Frame
        select worst;

    /// <summary>What has been seen of one run of lines.</summary>
    private sealed class Watch(double fps)
    {
        /// <summary>Text that moves less than this many pixels between two samples stands still.</summary>
        private const float Stir = 0.02f;

        private readonly List<RestingOverflow> _rests = [];
        private TextSighting? _last;
        private int _lastFrame;
        private int _stillSince;
        private bool _hasChanged;
        private int _framesMoving;
        private int _framesStill;
        private bool _passesAnEdge;
        private bool _isEverWhole;

        /// <param name="formerSample">The frame that was looked at before this one.</param>
        public void See(TextSighting sighting, int frame, int formerSample)
        {
            var follows = _last is not null && _lastFrame == formerSample;
            var moves = follows && Moves(_last!, sighting);
            var isAlike =
                follows && !moves && _last!.Text == sighting.Text && IsSame(_last.Spill, sighting.Spill);
            if (!isAlike)
            {
                EndStill(isLast: !follows);
                _stillSince = frame;
                _hasChanged = follows;
            }

            var frames = follows ? frame - _lastFrame : 0;
            var travels = moves && _last!.Text == sighting.Text;
            _framesMoving += travels ? frames : 0;
            _framesStill += travels ? 0 : frames;
            _passesAnEdge |= travels && sighting.IsCut;
            _isEverWhole |= !sighting.IsCut;
            _last = sighting;
            _lastFrame = frame;
        }

        public RestingOverflow? Finish()
        {
            EndStill(isLast: true);
            var isTicker =
                _passesAnEdge && _framesMoving >= TickerSeconds * fps && _framesMoving > _framesStill;

            // The slides of a carousel wait out of sight for their turn.
            var faults = _rests.Where(rest => !(rest.Sighting.IsOutOfSight && _isEverWhole));
            return isTicker ? null : faults.MaxBy(rest => rest.Sighting.Spill!.Pixels);
        }

        private static bool Moves(TextSighting from, TextSighting to) =>
            Math.Abs(from.Place.Left - to.Place.Left) > Stir
            || Math.Abs(from.Place.Top - to.Place.Top) > Stir
            || Math.Abs(from.Place.Right - to.Place.Right) > Stir
            || Math.Abs(from.Place.Bottom - to.Place.Bottom) > Stir;

        /// <summary>A box that opens to reveal the text is a movement too.</summary>
        private static bool IsSame(Spill? one, Spill? other) =>
            one?.Holder == other?.Holder && Math.Abs((one?.Pixels ?? 0) - (other?.Pixels ?? 0)) <= Stir;

        /// <param name="isLast">The text goes, or the story ends.</param>
        private void EndStill(bool isLast)
        {
            var frames = _lastFrame - _stillSince;
            var isRest = frames >= RestSeconds * fps || (isLast && (frames > 0 || !_hasChanged));
            if (isRest && _last is { Spill: not null })
            {
                _rests.Add(new RestingOverflow(_last, _stillSince));
            }
        }
    }
}
