using FrameFarm.Farm.Client;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stitching;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Authoring;

/// <summary>One story on its way to one output.</summary>
internal sealed class Render
{
    private readonly RenderOptions _options;
    private readonly RenderSettings _settings;
    private readonly LocalOutput _output;

    public Render(string output, RenderOptions options)
    {
        ArgumentException.ThrowIfNullOrEmpty(output);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Workers, 1);
        _options = options;
        var kind = Path.GetExtension(output).TrimStart('.').ToLowerInvariant().Replace("jpg", "jpeg");
        _settings = options.Settings
            ?? new RenderSettings(kind == "" ? OutputFormat.Png : OutputFormats.Parse(kind));
        _settings.Validate();
        _output = new LocalOutput(output, _settings.Format, isWholeStory: _settings.Frames is null)
        {
            IsStill = kind is "png" or "jpeg",
        };
    }

    public async Task<RenderResult> RunAsync(LoadedStory story, CancellationToken cancellation)
    {
        _output.Validate(JobSpec.For(story.Bundle, _settings, Versions.WithoutEncoder).FrameCount);
        await _settings.CheckEncoderAsync(isRenderedHere: _options.Farm is null, cancellation);
        var job = await (
            _options.Farm is { } farm
                ? OnAsync(farm, story.Bundle, cancellation)
                : HereAsync(story.Bundle, cancellation)
        );
        _options.Progress?.Report(job);
        cancellation.ThrowIfCancellationRequested();
        return job.State == JobState.Succeeded
            ? new RenderResult(_output.Path, job, story.Warnings)
            : throw new RenderException(job);
    }

    private async Task<JobStatus> HereAsync(Bundle bundle, CancellationToken cancellation)
    {
        var versions = await Versions.ProbeAsync(_settings, cancellation);
        await using var farm = new LocalFarm(
            new FarmOptions
            {
                Workers = _options.Workers,
                Versions = Task.FromResult(versions),
                Plugins = _options.Story?.Plugins ?? PluginList.None,
            }
        );
        var job = JobSpec.For(bundle, _settings, versions);
        return await farm.RenderAsync(
            bundle,
            job,
            cache: null,
            _output,
            status => _options.Progress?.Report(status),
            cancellation
        );
    }

    private async Task<JobStatus> OnAsync(IFarmClient farm, Bundle bundle, CancellationToken cancellation)
    {
        var job = await farm.SubmitAsync(bundle, new JobRequest(_settings), cancellation);
        return await farm.FinishAsync(
            job,
            _output,
            status => _options.Progress?.Report(status),
            cancellation
        );
    }
}
