using FrameFarm.Farm.Files;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// Makes calls to a folder on a share, which may hang, or drop out and leave a bare mount point. A mark in
/// the folder tells it from whatever else has its path. The mark is named by when the store was made.
/// </summary>
internal sealed class SharedFolder
{
    private const string MarkPrefix = ".store-";

    private readonly string _root;

    /// <param name="root">The folder.</param>
    /// <param name="mark">With null, whatever is there is the store.</param>
    public SharedFolder(string root, string? mark)
    {
        _root = root;
        Mark = mark ?? Path.GetFileName(FindOldestMark() ?? MakeMark());
    }

    /// <summary>The name of an empty folder in the store.</summary>
    public string Mark { get; }

    private string Name => $"The folder {_root}";

    /// <exception cref="StoreAwayException">The share has hung or gone.</exception>
    public Task<T> CallAsync<T>(
        Func<CallDeadline, T> call,
        TimeSpan patience,
        CancellationToken cancellation
    ) =>
        CallDeadline.RunAsync(
            Name,
            patience,
            deadline => FileThreads.RunAsync(() => Guard(() => call(deadline), deadline.Token)),
            cancellation
        );

    /// <summary>
    /// It awaits nothing, since a grain that is blocked here could not run what came after.
    /// </summary>
    /// <inheritdoc cref="CallAsync" path="/exception"/>
    public void Call(Action call, TimeSpan patience)
    {
        var running = FileThreads.RunAsync(() => Guard(Run, CancellationToken.None));
        if (Task.WaitAny([running], patience) < 0)
        {
            running.Ignore();
            throw StoreAwayException.Silent(Name, patience);
        }

        running.GetAwaiter().GetResult();

        bool Run()
        {
            call();
            return true;
        }
    }

    /// <summary>
    /// An IOException's HResult is the errno on Unix, and wraps the Win32 error on Windows.
    /// </summary>
    private static bool IsOfTheNetwork(Exception error)
    {
        if (OperatingSystem.IsWindows())
        {
            // The network's path or name is not found, gone or busy, or it has failed or timed out.
            return (error.HResult & 0xFFFF) is 53 or 54 or 55 or 59 or 64 or 67 or 121 or 1231 or 1232;
        }

        // ENETDOWN to ECONNRESET, ENOTCONN, ETIMEDOUT, ECONNREFUSED, EHOSTDOWN, EHOSTUNREACH and ESTALE.
        return OperatingSystem.IsLinux()
            ? error.HResult is (>= 100 and <= 104) or 107 or (>= 110 and <= 113) or 116
            : error.HResult is (>= 50 and <= 54) or 57 or 60 or 61 or 64 or 65 or 70;
    }

    private T Guard<T>(Func<T> call, CancellationToken givenUp)
    {
        CheckMark();

        // A call that has been given up must not act when the share wakes.
        givenUp.ThrowIfCancellationRequested();
        try
        {
            return call();
        }
        catch (IOException error) when (IsOfTheNetwork(error))
        {
            throw new StoreAwayException($"{Name} cannot be reached. {error.Message}", error);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException && !DiskFullException.IsCause(error))
        {
            CheckMark();
            throw;
        }
    }

    /// <exception cref="StoreAwayException">The folder is not the store that was opened.</exception>
    public void CheckMark()
    {
        var mark = Path.Combine(_root, Mark);
        if (!Directory.Exists(mark))
        {
            throw new StoreAwayException(
                $"{Name} is gone, or is not the store that it was. Mount it again or, if you have replaced it "
                    + $"on purpose, make the empty folder {mark}."
            );
        }
    }

    private string? FindOldestMark()
    {
        try
        {
            return Directory.GetDirectories(_root, MarkPrefix + "*").Min(StringComparer.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private string MakeMark()
    {
        var name = FormattableString.Invariant($"{MarkPrefix}{DateTime.UtcNow:yyyyMMdd-HHmmss-fffffff}");
        try
        {
            return Directory.CreateDirectory(Path.Combine(_root, name)).FullName;
        }
        catch (UnauthorizedAccessException)
        {
            // Only the store's folders may be written to, so one of them has to do.
            return Path.Combine(_root, StoreKeys.ProjectFolder);
        }
    }
}
