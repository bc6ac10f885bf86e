using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Authoring;

/// <summary>One story on its way to one output.</summary>
internal sealed class RenderRequest
{
    private readonly RenderOptions _options;
    private readonly RenderSettings _settings;
    private readonly LocalOutput _output;
    private readonly SkiaEngine _engine;
    private readonly LimitSet _limits;

    /// <summary>Checks all that can be checked before the story is built.</summary>
    public RenderRequest(string output, RenderOptions options)
    {
        ArgumentException.ThrowIfNullOrEmpty(output);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Workers, 1);
        _options = options;
        _engine = new SkiaEngine(options.Story?.Plugins);
        _limits = options.Story?.Limits ?? LimitSet.FromEnvironment();
        var kind = Path.GetExtension(output).TrimStart('.').ToLowerInvariant().Replace("jpg", "jpeg");
        _settings = options.Settings
            ?? new RenderSettings(kind == "" ? OutputFormat.Png : OutputFormats.Parse(kind));
        _settings.Validate(_engine);
        _output = new LocalOutput(output, _settings.Format, isWholeStory: _settings.Frames is null)
        {
            IsStill = kind is "png" or "jpeg",
        };
    }

    public async Task<RenderResult> RunAsync(LoadedStory story, CancellationToken cancellation)
    {
        _output.Validate(_settings.CountFrames(story.Bundle.Facts, _limits));
        await _settings.CheckEncoderAsync(isRenderedHere: _options.Farm is null, cancellation);
        var job = _options.Farm is { } farm
            ? await RenderOnAsync(farm, story.Bundle, cancellation)
            : await RenderHereAsync(story.Bundle, cancellation);
        Report(job);
        cancellation.ThrowIfCancellationRequested();
        if (job.State != JobState.Succeeded)
        {
            throw new RenderException(job);
        }

        return new RenderResult(_output.Path, job, story.Warnings);
    }

    private async Task<JobStatus> RenderHereAsync(Bundle bundle, CancellationToken cancellation)
    {
        var versions = await NodeVersions.ProbeAsync(_engine, _settings, cancellation);
        var options = new FarmOptions(_engine, _limits)
        {
            Workers = _options.Workers,
            Versions = Task.FromResult(versions),
        };
        await using var farm = new LocalFarm(options);
        var job = JobSpec.For(bundle, _settings, versions, _limits);
        return await farm.RenderAsync(bundle, job, cache: null, _output, Report, cancellation);
    }

    private async Task<JobStatus> RenderOnAsync(
        IFarmClient farm,
        Bundle bundle,
        CancellationToken cancellation
    )
    {
        var job = await farm.SubmitAsync(bundle, new JobRequest(_settings), cancellation);
        return await farm.FinishAsync(job, _output, Report, cancellation);
    }

    private void Report(JobStatus job) => _options.Progress?.Report(job);
}
