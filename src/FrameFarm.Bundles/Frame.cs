using System.Drawing;

namespace FrameFarm.Media;

/// <summary>One picture, borrowed from whoever painted it until they paint the next.</summary>
/// <param name="Pixels">Premultiplied BGRA, row after row with no padding.</param>
/// <param name="Damage">
/// Where the pixels may differ from the frame that the same painter gave before: everything for its first
/// frame, nothing for a repeat. It is only a hint for saving work, so no output may depend on it.
/// </param>
public readonly record struct Frame(
    int Width,
    int Height,
    ReadOnlyMemory<byte> Pixels,
    IReadOnlyList<Rectangle> Damage
);
