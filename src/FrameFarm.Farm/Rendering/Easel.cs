using FrameFarm.Farm.Jobs;
using FrameFarm.Media;
using FrameFarm.Media.Png;
using FrameFarm.Media.Video;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Rendering;

/// <summary>A job's painter with the encoder that has seen all of its frames, so that each can skip what has not changed.</summary>
internal sealed class Easel(JobSpec job, FrameRenderer painter) : IDisposable
{
    public PngEncoder Png => field ??= new PngEncoder();

    public H264Encoder Video => field ??= new H264Encoder(job.Width, job.Height, job.Rate, new H264Settings(job.Preset, job.Crf));

    public string Fingerprint(int index, RangeProgress progress, CancellationToken cancellation) =>
        At(index, painter.Fingerprint, progress, cancellation);

    public Frame Paint(int index, RangeProgress progress, CancellationToken cancellation)
    {
        var frame = At(index, painter.Render, progress, cancellation);
        progress.FramesPainted++;
        return frame;
    }

    public void Dispose() => painter.Dispose();

    private static T At<T>(int index, Func<int, T> work, RangeProgress progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        progress.Painting = index;
        var result = work(index);
        progress.Painting = null;
        return result;
    }
}
