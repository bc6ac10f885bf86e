using System.ComponentModel;
using System.Globalization;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Teams;
using Microsoft.AspNetCore.Mvc;

namespace FrameFarm.Server.Requests;

internal sealed class UsageQuery
{
    [FromQuery(Name = "from")]
    [Description("The first day, as in 2027-01-31; by default the first of the last day's month")]
    public string? From { get; init; }

    [FromQuery(Name = "to"), Description("The last day; by default today, in UTC")]
    public string? To { get; init; }

    [FromQuery(Name = "by"), Description("With \"day\", each day gets lines of its own")]
    public string? By { get; init; }

    [FromQuery(Name = "team"), Description(Caller.OfTeamOption)]
    public string? Team { get; init; }

    /// <exception cref="BadRequestException">It is not written as in 2027-01-31.</exception>
    public static DateOnly? ParseDay(string? text, string option)
    {
        if (text is null)
        {
            return null;
        }

        return DateOnly.TryParseExact(
            text,
            "O",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        )
            ? day
            : throw new BadRequestException($"{option}: \"{text}\" is not a day. Write it as in 2027-01-31.");
    }

    /// <exception cref="BadRequestException">An option is wrong or unknown.</exception>
    public UsageFilter ToFilter(HttpRequest request)
    {
        QueryNames.AllowOnly(request, "from", "to", "by", "team");
        return new UsageFilter
        {
            From = ParseDay(From, "from"),
            To = ParseDay(To, "to"),
            Team = Caller.Of(request.HttpContext).Narrow(Team),
            IsByDay = By switch
            {
                null => false,
                "day" => true,
                _ => throw new BadRequestException("by: give day, or leave it out for the whole period."),
            },
        };
    }
}
