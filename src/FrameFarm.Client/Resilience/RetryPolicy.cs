using System.Runtime.ExceptionServices;
using Polly;
using Polly.Retry;

namespace FrameFarm.Farm.Resilience;

/// <summary>
/// When to repeat work that is safe to repeat. Once the policy gives up, the last failure is thrown. Polly's
/// pipeline is built only after a first failure, since a short render would notice the time that this takes.
/// </summary>
/// <param name="IsTransient">Whether a failure may pass.</param>
/// <param name="Pause">Between one attempt and the next.</param>
internal sealed record RetryPolicy(Func<Exception, bool> IsTransient, TimeSpan Pause, TimeProvider Clock)
{
    /// <summary>No failure is retried that comes later than this after the first attempt began.</summary>
    public TimeSpan GiveUpAfter { get; init; } = TimeSpan.MaxValue;

    public int MaxRetries { get; init; } = int.MaxValue;

    public async Task<T> RunAsync<T>(Func<Task<T>> attempt, CancellationToken cancellation)
    {
        var startedAt = Clock.GetTimestamp();
        try
        {
            return await attempt();
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested && ShouldRetry(error, startedAt))
        {
            return await RetryAsync(attempt, error, startedAt, cancellation);
        }
    }

    /// <summary>Blocks this thread during each pause.</summary>
    public T Run<T>(Func<T> attempt)
    {
        var startedAt = Clock.GetTimestamp();
        try
        {
            return attempt();
        }
        catch (Exception error) when (ShouldRetry(error, startedAt))
        {
            return BuildPipeline(startedAt).Execute(FailingFirst(error, attempt));
        }
    }

    /// <summary>
    /// Shows Polly the failure that has already happened, so that it is counted and paused after.
    /// </summary>
    private static Func<T> FailingFirst<T>(Exception failure, Func<T> attempt)
    {
        var isFirst = true;
        return () =>
        {
            if (isFirst)
            {
                isFirst = false;
                ExceptionDispatchInfo.Throw(failure);
            }

            return attempt();
        };
    }

    private async Task<T> RetryAsync<T>(
        Func<Task<T>> attempt,
        Exception failure,
        long startedAt,
        CancellationToken cancellation
    )
    {
        var next = FailingFirst(failure, attempt);
        return await BuildPipeline(startedAt).ExecuteAsync(async _ => await next(), cancellation);
    }

    private ResiliencePipeline BuildPipeline(long startedAt)
    {
        var retry = new RetryStrategyOptions
        {
            ShouldHandle = attempt =>
                new(attempt.Outcome.Exception is { } error && ShouldRetry(error, startedAt)),
            BackoffType = DelayBackoffType.Constant,
            Delay = Pause,
            MaxRetryAttempts = MaxRetries,
        };
        return new ResiliencePipelineBuilder { TimeProvider = Clock }
            .AddRetry(retry)
            .Build();
    }

    private bool ShouldRetry(Exception error, long startedAt) =>
        IsTransient(error) && Clock.GetElapsedTime(startedAt) <= GiveUpAfter;
}
