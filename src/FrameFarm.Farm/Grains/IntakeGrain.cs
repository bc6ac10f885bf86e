using System.Net;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Stores;
using FrameFarm.Farm.Templates;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Runs in the caller's own silo, so a story that is sent to a server is read by that server.
/// </summary>
[StatelessWorker(maxLocalWorkers: 1), Reentrant]
internal sealed class IntakeGrain(
    IProjectReader reader,
    TemplateTable templates,
    BatchTable batches,
    OrleansFarmClient farm,
    IStore store,
    FarmOptions options,
    TimeProvider clock
) : Grain, IIntakeGrain
{
    public async Task<StoredTemplate> AddTemplateAsync(
        string? team,
        string name,
        StoredFile project,
        CancellationToken cancellation
    )
    {
        var facts = await RefusingAsync(reader.InspectAsync(project, cancellation));
        var template = new StoredTemplate
        {
            Name = name,
            Team = team,
            Version = 0,
            CreatedAt = clock.GetUtcNow(),
            Variables = facts.Variables,
            HasScripts = facts.HasScripts,
            Warnings = JobLabels.Warnings(facts.Warnings),
        };
        return await templates.AddAsync(template, project);
    }

    public async Task<JobStatus> TakeJobAsync(string id, Order order, CancellationToken cancellation)
    {
        if (order.Request.IdempotencyKey is not null && await IsRepeatedAsync(id, order))
        {
            return await farm.GetAsync(id, cancellation);
        }

        order = await CompleteAsync(order, cancellation);
        if (await FillAsync(order, cancellation) is { } story)
        {
            return await SubmitAsync(id, order, story, cancellation);
        }

        // Only a node with a browser can make its bundle.
        if (await GrainFactory.Catalog().FindJobAsync(id) is { Row: null })
        {
            throw Refusals.UsedKey("job");
        }

        var lone = new RowDraft(BatchRow.Lone, JobLabels.Name(order.Request.Name), Vars: "{}");
        await QueueAsync(id, order with { HasScripts = true }, [lone], "job", cancellation);
        return await farm.GetAsync(id, cancellation);
    }

    public async Task<BatchStatus> TakeBatchAsync(string id, Order order, CancellationToken cancellation)
    {
        if (await batches.FindOrderAsync(id) is not null)
        {
            return await OpenAsync(id, order, "batch");
        }

        order = await CompleteAsync(order, cancellation);
        var table = await ReadRowsAsync(order, cancellation);
        return await QueueAsync(
            id,
            order with
            {
                Warnings = JobLabels.Warnings(table.Warnings),
            },
            table.Rows,
            "batch",
            cancellation
        );
    }

    private static async Task<T> RefusingAsync<T>(Task<T> reading)
    {
        try
        {
            return await reading;
        }
        catch (ProjectException error)
        {
            throw new BadRequestException(error.Message);
        }
    }

    private static Exception RefusalOf(ProjectException error, bool isInValues) =>
        isInValues
            ? new FarmException(HttpStatusCode.UnprocessableEntity, error.Message)
            : new BadRequestException(error.Message);

    private async Task<RowTable> ReadRowsAsync(Order order, CancellationToken cancellation)
    {
        try
        {
            return await reader.ReadRowsAsync(order, cancellation);
        }
        catch (ProjectException error)
        {
            throw RefusalOf(error, error.IsInValues);
        }
    }

    /// <summary>
    /// Whether the job has been made already, perhaps from a template that has changed since.
    /// </summary>
    private async Task<bool> IsRepeatedAsync(string id, Order order)
    {
        if (await batches.FindOrderAsync(id) is not null)
        {
            await OpenAsync(id, order, "job");
            return true;
        }

        var coordinator = GrainFactory.Coordinator(id);
        var job = await coordinator.GetSpecAsync();

        // The first request may have been cut short before its job was in the queue.
        return job?.Digest == order.Digest()
            && job.Team == order.Team
            && await coordinator.SubmitAsync(job) is not null;
    }

    /// <summary>Checks the order's settings, and fixes its time and its template's version.</summary>
    private async Task<Order> CompleteAsync(Order order, CancellationToken cancellation)
    {
        var request = order.Request;
        request.Settings.Validate(options.Engine);
        await request.Settings.CheckEncoderAsync(isRenderedHere: false, cancellation);
        order = order with { TakenAt = clock.GetUtcNow() };
        if (order.Template is not { } name)
        {
            return order;
        }

        var (template, project) = await templates.FindAsync(order.Team, name, request.Version)
            ?? throw Refusals.NoTemplate(name, request.Version);

        // It must now outlast this job, even if the template is removed.
        await store.TouchAsync(StoreKeys.Project(project.Hash), cancellation);
        return order with
        {
            Version = template.Version,
            Project = project,
            HasScripts = template.HasScripts && request.RunsScripts,
        };
    }

    /// <summary>
    /// A template has been tried before, so whatever fails in it now comes of the job's values.
    /// </summary>
    private async Task<FilledStory?> FillAsync(Order order, CancellationToken cancellation)
    {
        try
        {
            return await reader.FillAsync(order, row: null, mayUseBrowser: false, cancellation);
        }
        catch (ProjectException error)
        {
            throw RefusalOf(error, error.IsInValues || order.Template is not null);
        }
    }

    private Task<JobStatus> SubmitAsync(
        string id,
        Order order,
        FilledStory story,
        CancellationToken cancellation
    )
    {
        var asked = order.Request;
        var request = new JobRequest(asked.Settings, asked.IdempotencyKey, asked.Webhook)
        {
            Name = asked.Name,
            Origin = asked.Origin,
            Team = order.Team,
            Warnings = story.Warnings,
        };
        return farm.SubmitAsync(id, story.Bundle, request, Label, cancellation);

        JobSpec Label(JobSpec job) =>
            job with
            {
                Template = order.Template,
                TemplateVersion = order.Version,
                Digest = order.Digest(),
            };
    }

    private async Task<BatchStatus> QueueAsync(
        string id,
        Order order,
        IReadOnlyList<RowDraft> rows,
        string kind,
        CancellationToken cancellation
    )
    {
        if (order is { HasScripts: true, AllowsScripts: false })
        {
            throw new BadRequestException(Refusals.OfScripts);
        }

        var sound = rows.Where(row => row.Fault is null).ToList();
        var rowFrames = await GuessFramesAsync(order, sound, cancellation);
        var demand = new Demand(order.Team, sound.Count, (long)sound.Count * rowFrames)
        {
            IsRepeated = async () => await batches.FindAccountAsync(id) is not null,
        };
        await farm.Quotas.AdmitAsync(demand, StoreAsync, cancellation);
        return await OpenAsync(id, order, kind);

        async Task<bool> StoreAsync()
        {
            await batches.AddAsync(id, order, rows, rowFrames);
            return true;
        }
    }

    /// <summary>For a team's quota, each row is taken to be as long as the first that loads.</summary>
    private async Task<int> GuessFramesAsync(Order order, List<RowDraft> rows, CancellationToken cancellation)
    {
        const int MostTried = 3;
        var isWanted = !order.HasScripts && await farm.Quotas.HasQuotaAsync(order.Team, cancellation);
        foreach (var row in rows.Take(isWanted ? MostTried : 0))
        {
            try
            {
                return await reader.CountFramesAsync(order, row, cancellation) ?? 1;
            }
            catch (Exception error) when (error is ProjectException or BadRequestException)
            {
                // A bad row is to fail alone, when its turn comes.
            }
        }

        return 1;
    }

    /// <summary>Hands a stored batch to the dispatcher, if it is the one that this order asks for.</summary>
    private async Task<BatchStatus> OpenAsync(string id, Order order, string kind)
    {
        var stored = await batches.FindOrderAsync(id);
        var status = await GrainFactory.Batch(id).GetStatusAsync();
        if (status is null || stored?.Digest() != order.Digest() || stored.Team != order.Team)
        {
            throw Refusals.UsedKey(kind);
        }

        await GrainFactory
            .Dispatcher()
            .OpenAsync(new OpenBatch(id, order.Request.Settings.Priority, order.Team));
        return status;
    }
}
