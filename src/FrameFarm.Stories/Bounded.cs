using FrameFarm.Limits;

namespace FrameFarm.Stories;

/// <summary>
/// Does a piece of work on a story within a budget, and makes any limit that it passes an error of that
/// story.
/// </summary>
internal static class Bounded
{
    /// <param name="file">What errors call the story; or empty.</param>
    public static T Loading<T>(string file, Func<T> work) => Run(Limit.LoadSeconds, file, work);

    public static T Showing<T>(Func<T> work) => Run(Limit.FrameSeconds, "", work);

    private static T Run<T>(Limit seconds, string file, Func<T> work)
    {
        using var budget = Budget.Start(seconds);
        try
        {
            return work();
        }
        catch (LimitException error)
        {
            var namesFile =
                file.Length > 0
                && error.Place?.StartsWith($"{Path.GetFileName(file)}:", StringComparison.Ordinal) is true;
            throw new StoryException(new Diagnostic(namesFile ? "" : file, error.Message), error);
        }
    }
}
