using AngleSharp.Dom;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Captions;

/// <summary>
/// Fills an element with the cues of each frame, and leaves it empty between them. A cue's elements are made
/// once and kept, so that CSS's animations and transitions can run on them.
/// </summary>
/// <param name="cues">At their times on the timeline.</param>
/// <param name="isRightToLeft">The element's own direction.</param>
internal sealed class CueDisplay(IElement element, List<Cue> cues, bool isRightToLeft, StoryBuilder story)
{
    private readonly CueElement?[] _elements = new CueElement?[cues.Count];
    private readonly Dictionary<(CuePlacement, bool), (IElement Outer, IElement Inner)> _boxes = [];

    private IDocument Document => element.Owner!;

    private Budget Budget => story.Document.Budget;

    /// <param name="endFrame">From this frame on, the element is not on display.</param>
    public Binding Bind(int endFrame)
    {
        var starting = Enumerable.Range(0, cues.Count).ToLookup(index => FrameAt(cues[index].Start));
        var binding = new SettledBinding();
        int[] shown = [];
        foreach (var frame in FramesThatChange().TakeWhile(frame => frame <= endFrame))
        {
            Budget.Check();

            // Cues that overlap are shown one under another, in the order of the file.
            shown =
            [
                .. shown.Concat(starting[frame]).Where(index => FrameAt(cues[index].End) > frame).Order(),
            ];
            var edit =
                shown.Length == 0
                    ? new Edit(element, EditKind.Html, "", "")
                    : Edit.Of(element, new Showing(this, shown, frame));
            binding.Add(edit, new Moment(frame, 0));
        }

        return binding;
    }

    private int FrameAt(double seconds) => Math.Max(0, story.Evaluator.FrameAt(seconds));

    private SortedSet<int> FramesThatChange()
    {
        SortedSet<int> frames = [0];
        foreach (var cue in cues)
        {
            Budget.Check();
            var ofWords = cue
                .Pieces.Select(piece => piece.Word)
                .OfType<WordTime>()
                .SelectMany(word => new[] { word.Start, word.End })
                .Where(time => time > cue.Start && time < cue.End);
            frames.UnionWith(ofWords.Append(cue.Start).Append(cue.End).Select(FrameAt));
        }

        return frames;
    }

    private INode[] Arrange(int[] shown, int frame)
    {
        var nodes = new List<INode>();
        foreach (var together in shown.GroupBy(index => BoxOf(cues[index])))
        {
            var lines = new List<INode>();
            foreach (var index in together)
            {
                Budget.Check();
                if (lines.Count > 0)
                {
                    lines.Add(Document.CreateElement("br"));
                }

                var cue = _elements[index] ??= new CueElement(cues[index], isRightToLeft, Document);
                cue.MarkWords(time => FrameAt(time) <= frame);
                lines.Add(cue.Root);
            }

            if (together.Key is var (outer, inner))
            {
                inner.TextContent = "";
                inner.Append([.. lines]);
                lines = [outer];
            }

            nodes.AddRange(lines);
        }

        return [.. nodes];
    }

    /// <summary>Cues that have the same place share a box, and so do not cover each other.</summary>
    private (IElement Outer, IElement Inner)? BoxOf(Cue cue)
    {
        if (cue.Placement is not { } placement)
        {
            return null;
        }

        var key = (
            placement,
            cue.IsRightToLeft && placement.Alignment is CueAlignment.Start or CueAlignment.End
        );
        if (!_boxes.TryGetValue(key, out var box))
        {
            var (column, style) = placement.Styles(cue.IsRightToLeft);
            var inner = Styled("cue-box", style);
            var outer = column is null ? null : Styled("cue-column", column);
            outer?.AppendChild(inner);
            box = (outer ?? inner, inner);
            _boxes[key] = box;
        }

        return box;
    }

    /// <summary>
    /// With a name of its own, it is out of reach of the story's rules for a span or a div.
    /// </summary>
    private IElement Styled(string name, string style)
    {
        var box = Document.CreateElement(name);
        box.SetAttribute("style", style);
        return box;
    }

    private sealed class Showing(CueDisplay display, int[] shown, int frame) : IKeptChildren
    {
        public INode[] Arrange() => display.Arrange(shown, frame);
    }
}
