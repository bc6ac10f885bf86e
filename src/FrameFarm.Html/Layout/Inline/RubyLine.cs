using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>The annotations of one line, each built as a line of its own and stacked over or under its base.</summary>
internal sealed class RubyLine
{
    private readonly Line _line;
    private readonly List<Note> _notes = [];

    /// <summary>Also gives the line's bases their final widths.</summary>
    /// <param name="line">Is aligned vertically, and its runs are still in the text's order.</param>
    /// <param name="width">That of the container's content box.</param>
    public RubyLine(Line line, InlineContent content, float width)
    {
        _line = line;

        // Inner columns end first. A base that was too long for its line has no start on this one.
        Stack<int> starts = [];
        for (var i = 0; i < line.Runs.Count; i++)
        {
            var item = line.Runs[i].Item;
            if (item.Kind == ItemKind.RubyStart)
            {
                starts.Push(i);
            }
            else if (item.Column is { } column)
            {
                content.Fonts.Budget.Check();
                var start = starts.TryPop(out var found) ? found : 0;
                SpreadBase(column, start, i, content);
                _notes.Add(NoteFor(column, start, i, width));
            }
        }

        Reach = new Extent(Stack(isUnder: false), Stack(isUnder: true));
    }

    /// <summary>How far the annotations reach from the line's baseline. It is zero on a side with none.</summary>
    public Extent Reach { get; }

    /// <param name="corner">The top left of the line's content, whose runs have their places by now.</param>
    public void Write(LineWriter writer, SKPoint corner)
    {
        foreach (var note in _notes)
        {
            var (left, right) = EdgesOf(note);
            var annotation = note.Line;
            var offset = note.Base[^1].Node.Offset;
            var top = _line.Root.Baseline + note.Baseline - annotation.Root.Baseline;
            var origin = corner + offset + new SKPoint(left + SpreadAnnotation(note, right - left), top);
            writer.Write(annotation, origin);
            note.Inner.Write(writer, origin);
        }
    }

    /// <summary>The annotation also has the room that it took from the text beside it.</summary>
    private static (float Left, float Right) EdgesOf(Note note)
    {
        var isRightToLeft = note.Base[^1].IsRightToLeft;
        var (before, after) = (note.Base[0].Overhang, note.Base[^1].Overhang);
        var left = note.Base.Min(run => run.X) - (isRightToLeft ? after : before);
        return (left, note.Base.Max(run => run.X + run.Width) + (isRightToLeft ? before : after));
    }

    /// <summary>Returns where the annotation's content starts, from the left of its column.</summary>
    private static float SpreadAnnotation(Note note, float width)
    {
        var (line, content, style) = (note.Line, note.Column.Annotation, note.Column.Box.Style);
        HorizontalAlignment.Order(line, content);
        var free = Math.Max(0, width - line.Width);
        var gaps = Spacing.CountGaps(content.Text);
        var spacing = RubySpacing.Share(free, gaps, style.Text.RubyAlign, widestEnd: style.Font.Size);
        spacing.Widen(line.Runs, content.Text);
        HorizontalAlignment.Arrange(line);

        // The annotation's own box, which is the outermost, fills the column.
        var (left, right) = style.Text.IsRightToLeft
            ? (spacing.End, spacing.Start)
            : (spacing.Start, spacing.End);
        var own = line.Parts[^1];
        line.Parts[^1] = own with { Left = own.Left - left, Right = own.Right + right };
        return left;
    }

    private void SpreadBase(RubyColumn column, int start, int end, InlineContent content)
    {
        var runs = _line.Runs;
        if (runs[start].Item.Column != column || start == end)
        {
            return;
        }

        column.Spacing.Widen(runs[start..end], content.Text.AsSpan(0, runs[end].Item.End));
        var hasTextBefore = runs.FindIndex(0, start, run => run.Width > 0) >= 0;
        runs[start].Overhang = hasTextBefore ? column.Overhang.Start : 0;
        runs[end].Overhang = column.Overhang.End;
        runs[start].Width = column.Spacing.Start - runs[start].Overhang;
        runs[end].Width = column.Spacing.End - runs[end].Overhang;
    }

    private Note NoteFor(RubyColumn column, int start, int end, float width)
    {
        var content = column.Annotation;
        var line = LineBuilder.Build(content, 0, content.Pieces.Count, indent: 0, width);
        VerticalAlignment.Apply(line, content.Fonts);

        // It goes beyond the annotations of any ruby inside its base.
        var isUnder = column.Style.Text.HasRubyUnder;
        var level = 0;
        for (var i = _notes.Count - 1; i >= 0 && _notes[i].Column.Pieces.Start > column.Pieces.Start; i--)
        {
            level = _notes[i].IsUnder == isUnder ? Math.Max(level, _notes[i].Level + 1) : level;
        }

        var runs = _line.Runs[start..(end + 1)];
        return new Note(column, runs, line, new RubyLine(line, content, width), isUnder, level);
    }

    /// <summary>
    /// Gives the annotations of one side their baselines, which those of a level share. Returns how far they reach.
    /// </summary>
    private float Stack(bool isUnder)
    {
        var notes = _notes.FindAll(note => note.IsUnder == isUnder);
        if (notes.Count == 0)
        {
            return 0;
        }

        var bases = EmBoxes.Of(
            [.. notes.Where(note => note.Level == 0).SelectMany(note => note.Base)],
            _line
        );
        bases =
            bases.Height > 0 ? bases : new Extent(_line.Root.Baseline, _line.Height - _line.Root.Baseline);
        var reach = isUnder ? bases.Descent : bases.Ascent;
        foreach (var level in notes.GroupBy(note => note.Level).OrderBy(level => level.Key))
        {
            var extent = level.Select(note => note.Extent).Aggregate((a, b) => a.Union(b));
            foreach (var note in level)
            {
                note.Baseline = isUnder ? reach + extent.Ascent : -reach - extent.Descent;
            }

            reach += extent.Height;
        }

        return reach;
    }

    /// <param name="Base">The runs of the base, with those of its two ends.</param>
    /// <param name="Inner">The annotations of the annotation.</param>
    private sealed record Note(
        RubyColumn Column,
        List<LineRun> Base,
        Line Line,
        RubyLine Inner,
        bool IsUnder,
        int Level
    )
    {
        /// <summary>Below that of the base's line.</summary>
        public float Baseline { get; set; }

        /// <summary>As in Chromium, the annotation's own box counts only if it has a margin to keep.</summary>
        public Extent Extent
        {
            get
            {
                var box = Column.Box;
                var own = EmBoxes.Of(Line.Runs, Line);
                if (box.Margin is not { Top: 0, Bottom: 0 })
                {
                    var metrics = Column.Annotation.Fonts.Primary(box.Style.Font).Metrics;
                    var rim = box.Margin + box.Border + box.Padding;
                    own = new Extent(metrics.Ascent + rim.Top, metrics.Descent + rim.Bottom);
                }

                return own.Union(Inner.Reach);
            }
        }
    }
}
