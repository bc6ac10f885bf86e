using FrameFarm.Html.Documents;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Options;

/// <summary>
/// Does a piece of work on a story within a budget, and makes any limit that it passes an error of that
/// story.
/// </summary>
internal static class BudgetedWork
{
    /// <exception cref="StoryException">
    /// A variable such as FRAMEFARM_MAX_WIDTH has no usable value.
    /// </exception>
    public static LimitSet LimitsOfEnvironment() => Blaming("", LimitSet.FromEnvironment);

    /// <param name="file">What errors call the story; or empty.</param>
    public static T Load<T>(this Budget budget, string file, Func<T> work, CancellationToken cancellation) =>
        Blaming(file, () => budget.Spend(Limit.LoadSeconds, work, cancellation));

    public static T Show<T>(this Budget budget, Func<T> work, CancellationToken cancellation) =>
        Blaming("", () => budget.Spend(Limit.FrameSeconds, work, cancellation));

    private static T Blaming<T>(string file, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (LimitException error) when (FilePlace.TakeFrom(error.Place ?? "") is var (place, what))
        {
            var message = error.At(what).Message;
            throw new StoryException(
                new Diagnostic(place.File, place.Line, place.Column, "", message),
                error
            );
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
