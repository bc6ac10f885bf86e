using System.Collections.Immutable;
using AngleSharp.Dom;
using FrameFarm.Animation;

namespace FrameFarm.Compiling.Captions;

/// <summary>A cue as a <c>span</c> with an element for each of its tags and words.</summary>
internal sealed class CueElement
{
    private readonly IDocument _document;
    private readonly List<(IElement Element, WordTime Time)> _words = [];
    private readonly List<(CueTag Tag, IElement Element)> _open = [];

    /// <param name="isRightToLeft">The direction of the element that shows it.</param>
    public CueElement(Cue cue, bool isRightToLeft, IDocument document)
    {
        _document = document;
        Root = Create(
            new CueTag(
                "span",
                ("class", "cue"),
                ("dir", cue.IsRightToLeft == isRightToLeft ? "" : CueDirection.NameOf(cue.IsRightToLeft)),
                ("style", $"--cue-duration: {Seconds(cue.End - cue.Start)}")
            )
        );

        var lines = cue.Text.Split('\n');
        var line = 0;
        ImmutableArray<CueTag> ofLine = [];
        foreach (var piece in cue.Pieces)
        {
            var word = piece.Word is { } time ? TagOf(time) : null;
            var depth = word is null ? 0 : SharedDepth(piece.Runs);
            foreach (var run in piece.Runs.Where(run => run.Text != ""))
            {
                if (run.Text == CueRun.LineBreak)
                {
                    Enter([.. ofLine, .. run.Tags]).AppendChild(document.CreateElement("br"));
                    ofLine = TagsOfLine(lines[++line], isRightToLeft, cue.IsRightToLeft);
                    continue;
                }

                AppendText(
                    Enter([.. ofLine, .. word is null ? run.Tags : run.Tags.Insert(depth, word)]),
                    run.Text
                );
            }

            if (word is not null)
            {
                _words.Add((_open.Find(open => open.Tag == word).Element, piece.Word!.Value));
            }
        }
    }

    public IElement Root { get; }

    /// <summary>Gives each word the class of its state.</summary>
    /// <param name="hasCome">Whether a time has been reached.</param>
    public void MarkWords(Predicate<double> hasCome)
    {
        foreach (var (element, (start, end)) in _words)
        {
            var isBegun = hasCome(start);
            element.ClassName =
                hasCome(end) ? "word past"
                : isBegun ? "word current"
                : "word future";
        }
    }

    private static string Seconds(double time) => $"{JsNumber.Format(Math.Round(time, 4))}s";

    /// <summary>
    /// A word lies inside the tags that hold all of it, and round any others. It never parts ruby from its
    /// annotation.
    /// </summary>
    private static int SharedDepth(IReadOnlyList<CueRun> runs)
    {
        var outsideRuby = runs[0].Tags.TakeWhile(tag => tag.Element != "ruby").ToArray();
        return runs.Min(run => run.Tags.AsSpan().CommonPrefixLength(outsideRuby));
    }

    private static ImmutableArray<CueTag> TagsOfLine(string line, bool around, bool ofCue)
    {
        var isRightToLeft = line.Any(char.IsLetter) ? CueDirection.IsRightToLeft(line, around) : ofCue;
        return isRightToLeft == ofCue
            ? []
            : [new CueTag("span", ("dir", CueDirection.NameOf(isRightToLeft)))];
    }

    private CueTag TagOf(WordTime word) =>
        new(
            "span",
            ("class", "word"),
            ("style", $"--word-index: {_words.Count}; --word-duration: {Seconds(word.End - word.Start)}")
        );

    /// <summary>Closes and opens elements until just these are open, and gives the innermost.</summary>
    private IElement Enter(CueTag[] tags)
    {
        var kept = _open.Zip(tags).TakeWhile(pair => pair.First.Tag == pair.Second).Count();
        _open.RemoveRange(kept, _open.Count - kept);
        var parent = kept == 0 ? Root : _open[^1].Element;
        foreach (var tag in tags[kept..])
        {
            var element = Create(tag);
            parent.AppendChild(element);
            _open.Add((tag, element));
            parent = element;
        }

        return parent;
    }

    private IElement Create(CueTag tag)
    {
        var element = _document.CreateElement(tag.Element);
        foreach (var (name, value) in tag.Attributes)
        {
            element.SetAttribute(name, value);
        }

        return element;
    }

    private void AppendText(IElement parent, string text)
    {
        if (parent.LastChild is IText last)
        {
            last.Append(text);
        }
        else
        {
            parent.AppendChild(_document.CreateTextNode(text));
        }
    }
}
