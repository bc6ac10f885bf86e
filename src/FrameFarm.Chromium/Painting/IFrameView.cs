namespace FrameFarm.Chromium.Painting;

/// <summary>Shows any frame of one bundle in a browser.</summary>
internal interface IFrameView : IAsyncDisposable
{
    /// <summary>The frame as a PNG file.</summary>
    Task<byte[]> CaptureAsync(int frame, CancellationToken cancellation);
}
