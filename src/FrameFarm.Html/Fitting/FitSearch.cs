using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Fitting;

/// <summary>
/// Finds the sizes of a page's fitted texts by bisection. It tries a size for each in every layout, so many
/// take hardly more layouts than one, and those that compete for room shrink alike.
/// </summary>
/// <param name="layOut">Lays the page out again, and gives what measures that layout.</param>
internal sealed class FitSearch(List<FittedText> texts, FittedStyles styles, Func<Overruns> layOut)
{
    /// <summary>A text's own size is cut into this many. Of 64 pixels, each is a quarter of one.</summary>
    private const int Steps = 256;

    private readonly List<Trial> _trials = texts.ConvertAll(text => new Trial(text));
    private Overruns? _overruns;

    private Overruns Overruns => _overruns ??= layOut();

    /// <summary>Leaves the page laid out with the sizes found.</summary>
    /// <returns>The texts that do not fit even at their least size.</returns>
    public List<FittedText> Run()
    {
        _trials.RemoveAll(Fits);
        if (_trials.Count == 0)
        {
            return [];
        }

        ExcuseWhatNoSizeMends();
        var hopeless = FindHopeless();
        var open = _trials.Except(hopeless).ToList();
        open.ForEach(trial => Try(trial, Steps));
        var shrinking = open.FindAll(trial => !Fits(trial));
        Bisect(shrinking, Fits);
        if (_trials.Count > 1)
        {
            ShrinkUntilAllFit(open);
            open.ForEach(trial => GrowIntoSpareRoom(trial, open));
        }

        _ = Overruns;
        return [.. hopeless.Where(IsPlainlyTooLarge).Select(trial => trial.Text)];
    }

    /// <summary>
    /// What sticks out even when all the text is a pixel high is not the text's doing. It may be a label
    /// beside its anchor, or a line that waits outside the frame.
    /// </summary>
    private void ExcuseWhatNoSizeMends()
    {
        _trials.ForEach(trial => Scale(trial, trial.Text.Tiniest));
        foreach (var trial in _trials)
        {
            trial.Excused.UnionWith(Overruns.Of(trial.Text));
            trial.Anchors.UnionWith(
                from overrun in trial.Excused
                where overrun is { IsAnchor: true, Kind: OverrunKind.Text }
                select overrun.Holder
            );

            // There may just be too much text, though.
            if (Overruns.IsFarTooLarge(trial.Text))
            {
                trial.Excused.RemoveWhere(overrun => overrun.Kind == OverrunKind.Size);
            }
        }
    }

    /// <summary>Puts each text at its least size, and gives those that have to stay there.</summary>
    private List<Trial> FindHopeless()
    {
        _trials.ForEach(trial => Try(trial, 0));
        var hopeless = new List<Trial>();
        foreach (var trial in _trials.FindAll(trial => !Fits(trial)))
        {
            if (trial.Text.Least > trial.Text.Tiniest || Overruns.IsFarTooLarge(trial.Text))
            {
                hopeless.Add(trial);
            }
            else
            {
                // It is another's least size that leaves no room.
                trial.Excused.UnionWith(Overruns.Of(trial.Text));
            }
        }

        return hopeless;
    }

    /// <summary>Each must fit at its <see cref="Trial.Low"/> step, and not at the last.</summary>
    private void Bisect(List<Trial> trials, Predicate<Trial> fits)
    {
        trials.ForEach(trial => trial.High = Steps);
        while (trials.FindAll(trial => trial.High - trial.Low > 1) is [_, ..] undecided)
        {
            undecided.ForEach(trial => Try(trial, (trial.Low + trial.High) / 2));
            foreach (var trial in undecided)
            {
                (trial.Low, trial.High) = fits(trial) ? (trial.Step, trial.High) : (trial.Low, trial.Step);
            }
        }

        trials.ForEach(trial => Try(trial, trial.Low));
    }

    /// <summary>A size that fitted beside one trial of its neighbour may not beside the last.</summary>
    private void ShrinkUntilAllFit(List<Trial> trials)
    {
        for (var by = 1; trials.FindAll(trial => trial.Step > 0 && !Fits(trial)) is [_, ..] over; by *= 2)
        {
            over.ForEach(trial => Try(trial, Math.Max(0, trial.Step - by)));
        }
    }

    /// <summary>A text may have shrunk for what another has mended since.</summary>
    private void GrowIntoSpareRoom(Trial trial, List<Trial> all)
    {
        var step = trial.Step;
        if (step == Steps)
        {
            return;
        }

        // Below its least size, all steps are the same.
        var next = Math.Max(step, (int)(trial.Text.Least * Steps)) + 1;
        Try(trial, Math.Min(next, Steps));
        if (!AllFit(trial))
        {
            Try(trial, step);
            return;
        }

        trial.Low = trial.Step;
        Try(trial, Steps);
        if (!AllFit(trial))
        {
            Bisect([trial], AllFit);
        }

        bool AllFit(Trial first) => Fits(first) && all.TrueForAll(Fits);
    }

    private bool Fits(Trial trial) => !Unexcused(trial).Any();

    /// <summary>An ellipsis or a broken word is what the author has asked for as the last resort.</summary>
    private bool IsPlainlyTooLarge(Trial trial)
    {
        var kinds = Unexcused(trial).Select(overrun => overrun.Kind).ToHashSet();
        return kinds.Overlaps([OverrunKind.Text, OverrunKind.Size]) && !kinds.Contains(OverrunKind.Ellipsis);
    }

    private IEnumerable<Overrun> Unexcused(Trial trial) =>
        from overrun in Overruns.Of(trial.Text)
        where !trial.Excused.Contains(overrun)
        where !(overrun.IsAnchor && trial.Anchors.Contains(overrun.Holder))
        select overrun;

    private void Try(Trial trial, int step)
    {
        trial.Step = step;
        Scale(trial, Math.Max(trial.Text.Least, (float)step / Steps));
    }

    private void Scale(Trial trial, float share)
    {
        if (share != trial.Share)
        {
            trial.Share = share;
            styles.Scale(trial.Text.Element, trial.Text.ScaleAt(share));
            _overruns = null;
        }
    }

    /// <summary>How far the search for one text's size has got.</summary>
    private sealed class Trial(FittedText text)
    {
        public FittedText Text => text;

        public HashSet<Overrun> Excused { get; } = [];

        /// <summary>The containing blocks that it stands outside, which so are no limit to it.</summary>
        public HashSet<StyledElement?> Anchors { get; } = [];

        public int Step { get; set; } = Steps;

        public float Share { get; set; } = 1;

        /// <summary>The highest step that is known to fit.</summary>
        public int Low { get; set; }

        /// <summary>The lowest step that is known not to.</summary>
        public int High { get; set; }
    }
}
