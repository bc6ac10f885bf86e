using System.Net;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Teams;
using Microsoft.AspNetCore.Http.Features;

namespace FrameFarm.Server.Requests;

/// <summary>Who has made a request, once it has been let in.</summary>
/// <param name="Team">Null for the operator, and for the holder of a signed link.</param>
internal sealed record Caller(string? Team)
{
    public const string OfTeamOption =
        $"For the operator: the name of the team whose these are, or \"{TeamStatus.Operator}\"";

    /// <summary>It has a signed link to just this address, and no key.</summary>
    public bool HasLink { get; init; }

    public static Caller Of(HttpContext context) => context.Features.GetRequiredFeature<Caller>();

    /// <summary>Lets a route take this as a parameter.</summary>
    public static ValueTask<Caller?> BindAsync(HttpContext context) => new(Of(context));

    public static FarmException NoTeam(string name) =>
        new(HttpStatusCode.NotFound, $"There is no team \"{name}\".");

    /// <summary>The team whose things a list is to show, or null for everyone's.</summary>
    /// <param name="asked">The request's own choice.</param>
    /// <exception cref="FarmException">A team has asked for another's.</exception>
    public string? Narrow(string? asked)
    {
        if (string.IsNullOrEmpty(asked))
        {
            return Team;
        }

        return Team is null || asked == Team ? asked : throw NoTeam(asked);
    }
}
