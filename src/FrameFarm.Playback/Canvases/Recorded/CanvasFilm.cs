namespace FrameFarm.Playback.Canvases.Recorded;

/// <summary>What a canvas shows at one moment: some marks, on a bitmap or on nothing.</summary>
/// <param name="End">The mark after the last.</param>
/// <param name="Backdrop">An index into the film's bitmaps, or -1.</param>
internal readonly record struct CanvasView(int Start, int End, int Backdrop);

/// <summary>All that a script drew on one canvas in the course of a story, as plain data.</summary>
internal sealed class CanvasFilm
{
    /// <summary>
    /// Whether the drawing piles up from frame to frame. Such a canvas is kept as pixels, of which a bitmap
    /// is saved now and then, so that no view has many marks. Any other is kept as marks alone, and stays
    /// sharp at any scale.
    /// </summary>
    public bool PilesUp { get; set; }

    public List<CanvasMark> Marks { get; init; } = [];

    public List<CanvasClip> Clips { get; init; } = [];

    public List<CanvasBitmap> Bitmaps { get; init; } = [];

    public List<CanvasView> Views { get; init; } = [];
}
