using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Stores;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Client;

/// <summary>
/// Puts stories, tables and files in the store, and has a silo read them. The HTTP API is built on it.
/// </summary>
internal sealed partial class OrleansTemplateClient(
    IGrainFactory grains,
    IStore store,
    OrleansFarmClient jobs,
    TimeProvider clock
) : ITemplateClient
{
    private readonly ClientCalls _calls = new(clock);

    public Task<StoredTemplate> PutTemplateAsync(
        string name,
        Upload story,
        CancellationToken cancellation = default
    ) => PutTemplateAsync(team: null, name, story, cancellation);

    /// <param name="team">With null, the operator's.</param>
    public async Task<StoredTemplate> PutTemplateAsync(
        string? team,
        string name,
        Upload story,
        CancellationToken cancellation
    )
    {
        if (!TemplateName().IsMatch(name))
        {
            throw new BadRequestException(
                $"\"{name}\" cannot be a template's name. Use up to 100 letters, digits, dashes, underscores and "
                    + "dots, and start with a letter or a digit."
            );
        }

        var project = await store.KeepAsync(story, StoreKeys.Project, cancellation);
        return await _calls.CallAsync(
            () => grains.Intake().AddTemplateAsync(team, name, project, cancellation),
            cancellation
        );
    }

    public Task<StoredTemplate> GetTemplateAsync(
        string name,
        int? version = null,
        CancellationToken cancellation = default
    ) => GetTemplateAsync(team: null, name, version, cancellation);

    /// <param name="team">With null, the operator's.</param>
    public async Task<StoredTemplate> GetTemplateAsync(
        string? team,
        string name,
        int? version,
        CancellationToken cancellation
    ) =>
        await _calls.CallAsync(() => grains.Catalog().FindTemplateAsync(team, name, version), cancellation)
        ?? throw Refusals.NoTemplate(name, version);

    public Task<StoredTemplate[]> ListTemplatesAsync(CancellationToken cancellation = default) =>
        ListTemplatesAsync(team: null, cancellation);

    /// <param name="team">With null, everyone's.</param>
    public Task<StoredTemplate[]> ListTemplatesAsync(string? team, CancellationToken cancellation) =>
        _calls.CallAsync(() => grains.Catalog().ListTemplatesAsync(team), cancellation);

    public Task DeleteTemplateAsync(string name, CancellationToken cancellation = default) =>
        DeleteTemplateAsync(team: null, name, cancellation);

    /// <param name="team">With null, the operator's.</param>
    public async Task DeleteTemplateAsync(string? team, string name, CancellationToken cancellation)
    {
        if (!await _calls.CallAsync(() => grains.Catalog().DeleteTemplateAsync(team, name), cancellation))
        {
            throw Refusals.NoTemplate(name, version: null);
        }
    }

    public async Task<JobStatus> SubmitJobAsync(
        string templateName,
        TemplateRequest request,
        CancellationToken cancellation = default
    )
    {
        var order = await OrderAsync(request, cancellation);
        return await SubmitJobAsync(order with { Template = templateName }, cancellation);
    }

    /// <summary>For a story that the farm is not to keep as a template.</summary>
    public async Task<JobStatus> SubmitJobAsync(
        Upload story,
        TemplateRequest request,
        CancellationToken cancellation
    )
    {
        var order = await OrderAsync(request, cancellation);
        var project = await store.KeepAsync(story, StoreKeys.Project, cancellation);
        return await SubmitJobAsync(order with { Project = project }, cancellation);
    }

    public async Task<BatchStatus> SubmitBatchAsync(
        string templateName,
        Upload table,
        TemplateRequest request,
        CancellationToken cancellation = default
    )
    {
        var order = await OrderAsync(request, cancellation);
        return await SubmitBatchAsync(order with { Template = templateName }, table, cancellation);
    }

    /// <inheritdoc cref="SubmitJobAsync(Upload, TemplateRequest, CancellationToken)"/>
    public async Task<BatchStatus> SubmitBatchAsync(
        Upload story,
        Upload table,
        TemplateRequest request,
        CancellationToken cancellation
    )
    {
        var order = await OrderAsync(request, cancellation);
        var project = await store.KeepAsync(story, StoreKeys.Project, cancellation);
        return await SubmitBatchAsync(order with { Project = project }, table, cancellation);
    }

    public Task<BatchStatus> GetBatchAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, batch => batch.GetStatusAsync(), cancellation);

    /// <summary>Whose a batch is. Null for the operator's.</summary>
    /// <exception cref="FarmException">There is no such batch.</exception>
    public async Task<string?> GetTeamOfAsync(string id, CancellationToken cancellation) =>
        (await GetAccountAsync(id, cancellation)).Team;

    public Task<BatchPage> ListBatchesAsync(
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    ) => ListBatchesAsync(new JobFilter(), limit, after, cancellation);

    /// <param name="filter">A batch is in each state that any of its rows is in.</param>
    public async Task<BatchPage> ListBatchesAsync(
        JobFilter filter,
        int limit,
        long? after,
        CancellationToken cancellation
    )
    {
        Refusals.CheckPageSize(limit);
        var page = await _calls.CallAsync(
            () => grains.Catalog().ListBatchesAsync(filter, limit, after),
            cancellation
        );
        var batches = await Task.WhenAll(page.Batches.Select(RefreshAsync));
        return new BatchPage([.. batches.OfType<BatchStatus>()], page.Next);

        // Only a batch itself knows what it waits for. Asking one that has ended would load all its rows.
        async Task<BatchStatus?> RefreshAsync(BatchStatus batch)
        {
            if (batch.HasEnded())
            {
                return batch;
            }

            return await _calls.CallAsync(
                () => grains.Batch(batch.Id).GetStatusAsync(listsFailedRows: false),
                cancellation
            );
        }
    }

    public Task<BatchStatus> CancelBatchAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, batch => batch.CancelAsync(), cancellation);

    public async Task<BatchStatus> RetryBatchAsync(string id, CancellationToken cancellation = default)
    {
        var (team, rowFrames) = await GetAccountAsync(id, cancellation);
        var rows = await _calls.CallAsync(() => grains.Batch(id).CountRowsToRetryAsync(), cancellation);
        return await jobs.Quotas.AdmitAsync(
            new Demand(team, rows, rows * rowFrames),
            () => AskAsync(id, batch => batch.RetryAsync(), cancellation),
            cancellation
        );
    }

    public Task<Stream> OpenBatchOutputAsync(string id, CancellationToken cancellation = default) =>
        OpenBatchOutputAsync(id, isPartial: false, cancellation);

    /// <param name="isPartial">The rows that have succeeded so far will do.</param>
    public async Task<Stream> OpenBatchOutputAsync(string id, bool isPartial, CancellationToken cancellation)
    {
        var batch = await AskAsync(id, grain => grain.GetStatusAsync(listsFailedRows: false), cancellation);
        if (!batch.HasEnded() && !isPartial)
        {
            throw new FarmException(
                HttpStatusCode.Conflict,
                $"Batch {id} has {batch.Queued + batch.Running} rows to go. Wait for its end, or give "
                    + "partial=true for the results so far."
            );
        }

        if (batch.Succeeded == 0)
        {
            throw new FarmException(
                HttpStatusCode.Conflict,
                $"Batch {id} has no output: no row has succeeded."
            );
        }

        return new BatchZip(store, batch.Format).Open(ListSucceededRows());

        async IAsyncEnumerable<JobListing> ListSucceededRows()
        {
            long? after = null;
            do
            {
                var page = await _calls.CallAsync(
                    () => grains.Catalog().ListSucceededRowsAsync(id, after),
                    CancellationToken.None
                );
                foreach (var row in page.Jobs)
                {
                    yield return row;
                }

                after = page.Next;
            } while (after is not null);
        }
    }

    public Task<JobPage> FindJobsAsync(
        JobFilter filter,
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    ) => jobs.ListAsync(filter, limit, after, cancellation);

    private static bool IsDeeperThan(JsonNode? value, int depth) =>
        value switch
        {
            JsonObject fields => depth == 0 || fields.Any(field => IsDeeperThan(field.Value, depth - 1)),
            JsonArray items => depth == 0 || items.Any(item => IsDeeperThan(item, depth - 1)),
            _ => false,
        };

    private Task<BatchAccount> GetAccountAsync(string id, CancellationToken cancellation) =>
        _calls.AskAsync("batch", id, () => grains.Catalog().FindBatchAsync(id), cancellation);

    private async Task<Order> OrderAsync(TemplateRequest request, CancellationToken cancellation)
    {
        if (IsDeeperThan(request.Vars, TemplateRequest.DeepestValue))
        {
            throw new BadRequestException(
                $"vars: these nest more than {TemplateRequest.DeepestValue} deep. Flatten them."
            );
        }

        var files = new List<StoredFile>();
        foreach (var file in request.Files)
        {
            files.Add(await store.KeepAsync(file, StoreKeys.Blob, cancellation));
        }

        return new Order(request)
        {
            Files = [.. files],
            Team = request.Team,
            AllowsScripts = await jobs.MayRunScriptsAsync(cancellation),
            Trace = Activity.Current?.Id,
        };
    }

    private Task<JobStatus> SubmitJobAsync(Order order, CancellationToken cancellation)
    {
        var id = OrleansFarmClient.IdFor(order.Team, order.Request.IdempotencyKey);
        return _calls.CallAsync(() => grains.Intake().TakeJobAsync(id, order, cancellation), cancellation);
    }

    private async Task<BatchStatus> SubmitBatchAsync(
        Order order,
        Upload table,
        CancellationToken cancellation
    )
    {
        // A job with the same key must not have the batch's id.
        var id = OrleansFarmClient.IdFor(
            order.Team,
            order.Request.IdempotencyKey is { } key ? $"batch\n{key}" : null
        );
        order = order with { Table = await store.KeepAsync(table, StoreKeys.Blob, cancellation) };
        return await _calls.CallAsync(
            () => grains.Intake().TakeBatchAsync(id, order, cancellation),
            cancellation
        );
    }

    private Task<BatchStatus> AskAsync(
        string id,
        Func<IBatchGrain, Task<BatchStatus?>> ask,
        CancellationToken cancellation
    ) => _calls.AskAsync("batch", id, () => ask(grains.Batch(id)), cancellation);

    [GeneratedRegex(@"^[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}._-]{0,99}\z")]
    private static partial Regex TemplateName();
}
