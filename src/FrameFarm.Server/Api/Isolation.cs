using System.Net;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Server.Requests;

namespace FrameFarm.Server.Api;

/// <summary>
/// Keeps each team to its own things. What is another's is answered as if it were not there.
/// </summary>
internal static class Isolation
{
    /// <summary>
    /// A route is the operator's alone until it says this, and then it must heed the caller's team.
    /// </summary>
    public static TBuilder OpenToTeams<TBuilder>(this TBuilder routes)
        where TBuilder : IEndpointConventionBuilder => routes.WithMetadata(new ForTeams());

    /// <exception cref="FarmException">A team has called one of the operator's routes.</exception>
    public static void CheckRoute(HttpContext context)
    {
        // The page's own route says nothing of any team. What is no route gets its usual 404 or 405.
        var isOpen =
            context.GetEndpoint() is not RouteEndpoint route
            || route.RoutePattern.RawText == "/api/about"
            || route.Metadata.GetMetadata<ForTeams>() is not null;
        if (!isOpen && Caller.Of(context).Team is not null)
        {
            throw new FarmException(
                HttpStatusCode.NotFound,
                "A team's key has no such route. It needs the farm's own FRAMEFARM_API_KEY."
            );
        }
    }

    /// <summary>For routes whose <c>{id}</c> is that of a job.</summary>
    public static RouteGroupBuilder ForOwnerOfJob(this RouteGroupBuilder routes) =>
        routes.ForOwner("job", (context, id) =>
            context
                .RequestServices.GetRequiredService<OrleansFarmClient>()
                .GetTeamOfAsync(id, context.RequestAborted)
        );

    /// <summary>For routes whose <c>{id}</c> is that of a batch.</summary>
    public static RouteGroupBuilder ForOwnerOfBatch(this RouteGroupBuilder routes) =>
        routes.ForOwner("batch", (context, id) =>
            context
                .RequestServices.GetRequiredService<OrleansTemplateClient>()
                .GetTeamOfAsync(id, context.RequestAborted)
        );

    /// <summary>
    /// A team's client must know what the farm can render, but not its machines' names, nor how busy other
    /// teams keep them.
    /// </summary>
    public static NodeStatus[] KindsOf(NodeStatus[] nodes) =>
        [
            .. nodes
                .GroupBy(node => node with { Name = "", Workers = 0, Busy = 0 })
                .Select(kind => kind.Key with { Workers = kind.Sum(node => node.Workers) }),
        ];

    public static JobDetails WithoutNodes(JobDetails details) =>
        details with
        {
            Ranges = Array.ConvertAll(details.Ranges, range => range with { Node = null }),
        };

    private static RouteGroupBuilder ForOwner(
        this RouteGroupBuilder routes,
        string kind,
        Func<HttpContext, string, Task<string?>> getTeam
    ) =>
        routes
            .OpenToTeams()
            .AddEndpointFilter(
                async (call, next) =>
                {
                    var context = call.HttpContext;
                    var caller = Caller.Of(context);
                    if (caller is { Team: null, HasLink: false })
                    {
                        // Finding the owner may take the database, which the operator can do without.
                        return await next(call);
                    }

                    var id = (string)context.GetRouteValue("id")!;
                    var owner = await getTeam(context, id);
                    if (caller.Team is { } team && team != owner)
                    {
                        throw new FarmException(HttpStatusCode.NotFound, $"There is no {kind} {id}.");
                    }

                    await CheckLinkAsync(context, owner);
                    return await next(call);
                }
            );

    private static async Task CheckLinkAsync(HttpContext context, string? owner)
    {
        var keys = context.RequestServices.GetRequiredService<KeyRing>();
        if (
            Caller.Of(context).HasLink
            && owner is not null
            && !await keys.HasKeyAsync(owner, context.RequestAborted)
        )
        {
            throw new FarmException(
                HttpStatusCode.Forbidden,
                "This link has ended, since its team's keys are revoked."
            );
        }
    }

    private sealed class ForTeams;
}
