using System.Net;
using FrameFarm.Farm.Client;

namespace FrameFarm.Farm.Jobs;

/// <summary>The refusals that more than one part of the farm gives.</summary>
internal static class Refusals
{
    public const string OfScripts =
        "This story has scripts, which this farm does not allow. Start its server, and at least one node with "
        + "Chromium, with --allow-scripts; or give scripts=false to render the story without them.";

    public static FarmException UsedKey(string kind) =>
        new(
            HttpStatusCode.UnprocessableEntity,
            $"The idempotency key was used for a different {kind}. Use a new key."
        );

    public static FarmException NoTemplate(string name, int? version) =>
        new(
            HttpStatusCode.NotFound,
            version is null
                ? $"There is no template \"{name}\"."
                : $"There is no version {version} of a template \"{name}\"."
        );

    /// <exception cref="BadRequestException">No page can hold so many, or so few.</exception>
    public static void CheckPageSize(int limit)
    {
        if (limit is < 1 or > JobPage.LargestSize)
        {
            throw new BadRequestException($"limit: {limit} is not from 1 to {JobPage.LargestSize}.");
        }
    }
}
