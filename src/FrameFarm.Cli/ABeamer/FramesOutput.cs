using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Scripting.Sequences;
using FrameFarm.Stories;

namespace FrameFarm.Cli.ABeamer;

/// <summary>Gives rendered frames the names that a pattern asks for, and writes their report.</summary>
internal sealed class FramesOutput(FramePattern frames, bool deletesPrevious) : IDisposable
{
    private ScratchPath? _scratch;

    public string? Report { get; init; }

    public string Folder => frames.Folder + "/";

    /// <summary>
    /// Where to render to: the folder itself, unless the frames must be renamed on their way there.
    /// </summary>
    public string StagingFor(RenderSettings settings) =>
        settings.Format != OutputFormat.Png || (frames.Name == FramePattern.DefaultName && !deletesPrevious)
            ? Folder
            : (_scratch ??= NewScratch()).Path + "/";

    public void Publish(StoryFacts facts, RenderSettings settings)
    {
        if (_scratch is not null)
        {
            var rendered = new FramePattern(Path.Combine(_scratch.Path, FramePattern.DefaultName), "--out");
            (deletesPrevious ? frames.Existing() : []).ForEach(frame => File.Delete(frames.PathOf(frame)));
            rendered
                .Existing()
                .ForEach(frame => File.Move(rendered.PathOf(frame), frames.PathOf(frame), overwrite: true));
        }

        if (Report is not null && settings is { Format: OutputFormat.Png, Frames: null })
        {
            var report = FrameSequence.ReportFor(Report, frames, facts, settings.Scale);
            WholeFile.Write(Report, file => file.Write(report), CancellationToken.None);
        }
    }

    public void Dispose() => _scratch?.Dispose();

    private ScratchPath NewScratch()
    {
        try
        {
            return ScratchPath.Claimed(frames.Folder);
        }
        catch (Exception error) when (OutputFaults.Covers(error))
        {
            throw OutputFaults.Of(error, Folder);
        }
    }
}
