using System.Diagnostics;
using System.Net;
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

    public async Task<StoredTemplate> PutTemplateAsync(
        string name,
        Upload story,
        CancellationToken cancellation = default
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
            () => grains.Intake().AddTemplateAsync(name, project, cancellation),
            cancellation
        );
    }

    public async Task<StoredTemplate> GetTemplateAsync(
        string name,
        int? version = null,
        CancellationToken cancellation = default
    ) =>
        await _calls.CallAsync(() => grains.Catalog().FindTemplateAsync(name, version), cancellation)
        ?? throw Refusals.NoTemplate(name, version);

    public Task<StoredTemplate[]> ListTemplatesAsync(CancellationToken cancellation = default) =>
        _calls.CallAsync(() => grains.Catalog().ListTemplatesAsync(), cancellation);

    public async Task DeleteTemplateAsync(string name, CancellationToken cancellation = default)
    {
        if (!await _calls.CallAsync(() => grains.Catalog().DeleteTemplateAsync(name), cancellation))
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

    public async Task<BatchPage> ListBatchesAsync(
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    )
    {
        Refusals.CheckPageSize(limit);
        var page = await _calls.CallAsync(
            () => grains.Catalog().ListBatchesAsync(limit, after),
            cancellation
        );
        var batches = await Task.WhenAll(page.Batches.Select(RefreshAsync));
        return new BatchPage([.. batches.OfType<BatchStatus>()], page.Next);

        // Only a batch itself knows what it waits for. Asking one that has ended would load all its rows.
        async Task<BatchStatus?> RefreshAsync(BatchStatus batch) =>
            batch.HasEnded()
                ? batch
                : await _calls.CallAsync(
                    () => grains.Batch(batch.Id).GetStatusAsync(listsFailedRows: false),
                    cancellation
                );
    }

    public Task<BatchStatus> CancelBatchAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, batch => batch.CancelAsync(), cancellation);

    public Task<BatchStatus> RetryBatchAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, batch => batch.RetryAsync(), cancellation);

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

    private async Task<Order> OrderAsync(TemplateRequest request, CancellationToken cancellation)
    {
        var files = new List<StoredFile>();
        foreach (var file in request.Files)
        {
            files.Add(await store.KeepAsync(file, StoreKeys.Blob, cancellation));
        }

        return new Order(request)
        {
            Files = [.. files],
            AllowsScripts = await jobs.MayRunScriptsAsync(cancellation),
            Trace = Activity.Current?.Id,
        };
    }

    private Task<JobStatus> SubmitJobAsync(Order order, CancellationToken cancellation)
    {
        var id = JobIds.For(order.Request.IdempotencyKey);
        return _calls.CallAsync(() => grains.Intake().TakeJobAsync(id, order, cancellation), cancellation);
    }

    private async Task<BatchStatus> SubmitBatchAsync(
        Order order,
        Upload table,
        CancellationToken cancellation
    )
    {
        // A job with the same key must not have the batch's id.
        var id = JobIds.For(order.Request.IdempotencyKey is { } key ? $"batch\n{key}" : null);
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
