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
    public string StagingFor(RenderSettings settings)
    {
        var needsRenaming = frames.Name != FramePattern.DefaultName || deletesPrevious;
        if (settings.Format != OutputFormat.Png || !needsRenaming)
        {
            return Folder;
        }

        _scratch ??= NewScratch();
        return _scratch.Path + "/";
    }

    public void Publish(StoryFacts facts, RenderSettings settings)
    {
        if (_scratch is not null)
        {
            MoveFrom(_scratch.Path);
        }

        if (Report is not null && settings is { Format: OutputFormat.Png, Frames: null })
        {
            var report = FrameSequence.ReportFor(Report, frames, facts, settings.Scale);
            WholeFile.Write(Report, file => file.Write(report), CancellationToken.None);
        }
    }

    public void Dispose() => _scratch?.Dispose();

    private void MoveFrom(string folder)
    {
        if (deletesPrevious)
        {
            frames.Existing().ForEach(frame => File.Delete(frames.PathOf(frame)));
        }

        var rendered = new FramePattern(Path.Combine(folder, FramePattern.DefaultName), "--out");
        foreach (var frame in rendered.Existing())
        {
            File.Move(rendered.PathOf(frame), frames.PathOf(frame), overwrite: true);
        }
    }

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
