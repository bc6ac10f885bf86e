using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Reads the stories and tables that clients have put in the store, since a client may have no engine. That
/// takes as long as the limits let a story load, so its callers wait longer than for other grains.
/// </summary>
internal interface IIntakeGrain : IGrainWithIntegerKey
{
    private const string Patience = "00:10:00";

    /// <summary>Checks a story, and makes it the template's next version.</summary>
    [ResponseTimeout(Patience)]
    Task<StoredTemplate> AddTemplateAsync(
        string? team,
        string name,
        StoredFile project,
        CancellationToken cancellation
    );

    /// <summary>Checks the order's values, and queues its job.</summary>
    [ResponseTimeout(Patience)]
    Task<JobStatus> TakeJobAsync(string id, Order order, CancellationToken cancellation);

    /// <summary>Reads the order's table, and queues its rows.</summary>
    [ResponseTimeout(Patience)]
    Task<BatchStatus> TakeBatchAsync(string id, Order order, CancellationToken cancellation);
}
