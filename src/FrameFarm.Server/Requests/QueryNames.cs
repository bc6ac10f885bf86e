using FrameFarm.Farm.Jobs;

namespace FrameFarm.Server.Requests;

internal static class QueryNames
{
    public const string OfStoryInZip = "In a zip with several stories, the path of the one that is meant";

    /// <exception cref="BadRequestException">The query has another, which would have no effect.</exception>
    public static void AllowOnly(HttpRequest request, params string[] known)
    {
        if (
            request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
        )
        {
            throw new BadRequestException(
                $"\"{unknown}\" is not an option here. The options are {string.Join(", ", known)}."
            );
        }
    }
}
