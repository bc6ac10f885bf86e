using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;

namespace FrameFarm.Playback.Recordings;

/// <summary>
/// Brings a page to any frame of a recording. It reads one chunk at most, so the last frame costs what the
/// first does.
/// </summary>
/// <param name="readFile">Gives a file of the bundle by its name.</param>
/// <param name="home">Without one, the recording has the whole page to itself.</param>
internal sealed class RecordingPlayer(
    PageRecording recording,
    Page page,
    Func<string, ReadOnlyMemory<byte>?> readFile,
    IRecordingHome? home = null
)
{
    private readonly List<int> _starts = [.. recording.Chunks.Select(chunk => chunk.FirstFrame)];
    private readonly RecordedTree _tree = new(page, home);
    private Chunk? _chunk;

    /// <summary>
    /// The frame that the tree is at. Null while it is at none, as after work that was cut short.
    /// </summary>
    private int? _frame;

    public IReadOnlyList<int> FramesToCheck => recording.FramesToCheck;

    /// <summary>The inline and animated styles of the frame that was last gone to.</summary>
    public IEnumerable<(IElement Element, string Css)> Declarations => _tree.Declarations;

    /// <summary>
    /// Changes the document to that of a frame, and gives the edits that complete it, which are valid until
    /// the next call.
    /// </summary>
    public ReadOnlySpan<Edit> GoTo(int frame)
    {
        try
        {
            Seek(frame);
            return _tree.Edits();
        }
        catch (Exception error) when (IsSignOfDamage(error))
        {
            throw new NamedPlace(recording.Name).Error("The recording is damaged. Make the bundle again.");
        }
    }

    /// <summary>Takes all of the recording out of the page.</summary>
    public void Clear()
    {
        _frame = null;
        _chunk = null;
        _tree.Clear();
    }

    /// <summary>A bundle may come from anyone, so its changes may name any node and have any shape.</summary>
    private static bool IsSignOfDamage(Exception error) =>
        error
            is InvalidDataException
                or JsonException
                or FormatException
                or DomException
                or KeyNotFoundException
                or InvalidCastException
                or InvalidOperationException
                or ArgumentException
                or OverflowException;

    private void Seek(int frame)
    {
        var chunk = ChunkOf(frame);
        var reached = _frame;
        _frame = null;
        if (reached is not { } next || next > frame || next < chunk.FirstFrame - 1)
        {
            _tree.Clear();
            _tree.Apply(chunk.WholeState);
            next = chunk.FirstFrame;
        }

        while (next < frame)
        {
            _tree.Apply(chunk.ChangesOf(++next));
        }

        _frame = frame;
    }

    private Chunk ChunkOf(int frame)
    {
        var entry = recording.Chunks[_starts.LastAtOrBefore(frame)];
        if (_chunk?.FirstFrame != entry.FirstFrame)
        {
            page.Budget.Limits.Check(Limit.StoryMemory, entry.Length);
            var compressed = readFile(entry.File) ?? throw new InvalidDataException("A chunk is missing.");
            _chunk = new Chunk(entry, compressed.Span);
        }

        return _chunk;
    }
}
