using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Preparing;

/// <summary>Gives the reason why a team's quota has no room for a row, or null if it has.</summary>
internal delegate Task<string?> RowAdmission(string team, BatchRow row, int frames);

/// <summary>Makes a job of one row of a batch, on the worker that has leased it.</summary>
internal sealed class RowPreparer(
    IProjectReader reader,
    BundleStore bundles,
    RowAdmission admit,
    FarmOptions options
)
{
    /// <summary>A fault of the story is an outcome, and one of the farm is thrown.</summary>
    public async Task<RowOutcome> PrepareAsync(RowLease lease, CancellationToken cancellation)
    {
        try
        {
            return await FillAsync(lease, cancellation);
        }
        catch (Exception error) when (error is ProjectException or BadRequestException)
        {
            return FaultOfStory(error.Message);
        }
    }

    private static RowOutcome FaultOfStory(string message) =>
        new(Fault: new Fault(JobLabels.Message(message), IsInStory: true));

    private async Task<RowOutcome> FillAsync(RowLease lease, CancellationToken cancellation)
    {
        var order = lease.Order;
        var versions = await options.CurrentVersionsAsync();
        var row = lease.Row.Shown is null ? null : new RowDraft(lease.Row.Number, lease.Name, lease.Vars);
        var mayUseBrowser = order.AllowsScripts && versions.Browser is not null;
        if (await reader.FillAsync(order, row, mayUseBrowser, cancellation) is not { } story)
        {
            return order.AllowsScripts
                ? new RowOutcome(NeedsBrowser: true)
                : FaultOfStory(Refusals.OfScripts);
        }

        var job = JobSpec.For(story.Bundle, order.Request.Settings, versions, options.Limits) with
        {
            Name = lease.Name,
            Warnings = JobLabels.Warnings(story.Warnings),
            Template = order.Template,
            TemplateVersion = order.Version,
            Row = lease.Row,
            Team = order.Team,

            // One trace of a whole batch would be too large to show.
            Trace = row is null ? order.Trace : null,
        };

        // It was queued on a guess of its length.
        var refusal = order.Team is { } team ? await admit(team, lease.Row, job.FrameCount) : null;
        if (refusal is not null)
        {
            return FaultOfStory(refusal);
        }

        await bundles.PublishAsync(story.Bundle, cancellation);
        return new RowOutcome(job);
    }
}
