using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Resilience;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Repeats grain calls that fail while a silo or the database is away. Each must be safe to repeat.
/// </summary>
internal sealed class GrainRetries
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    /// <summary>Long enough for the cluster to bury a silo and bring its grains back.</summary>
    private static readonly TimeSpan WaitForRecovery = TimeSpan.FromSeconds(20);

    private readonly RetryPolicy _policy;

    private GrainRetries(RetryPolicy policy) => _policy = policy;

    /// <summary>For a node, which has nothing better to do than to wait.</summary>
    public static GrainRetries UntilAnswered(TimeProvider clock) =>
        new(new RetryPolicy(_ => true, Pause, clock));

    /// <summary>For a client, whose user is waiting.</summary>
    public static GrainRetries ForAWhile(TimeProvider clock) =>
        new(new RetryPolicy(error => !IsRefusal(error), Pause, clock) { GiveUpAfter = WaitForRecovery });

    /// <summary>
    /// For a grain of this process. Its call times out only if the process was suspended, as by Ctrl+Z.
    /// </summary>
    public static GrainRetries AfterTimeouts(TimeProvider clock) =>
        new(new RetryPolicy(error => error is TimeoutException, TimeSpan.Zero, clock));

    public Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        return _policy.RunAsync(AttemptAsync, cancellation);

        Task<T> AttemptAsync()
        {
            cancellation.ThrowIfCancellationRequested();
            return call().WaitAsync(cancellation);
        }
    }

    public Task CallAsync(Func<Task> call, CancellationToken cancellation)
    {
        return CallAsync(AnswerAsync, cancellation);

        async Task<bool> AnswerAsync()
        {
            await call();
            return true;
        }
    }

    private static bool IsRefusal(Exception error) =>
        error.GetBaseException() is NewerFormatException or BadRequestException or FarmException;
}
