using System.ComponentModel;
using System.Globalization;
using FrameFarm.Server.Configuration;
using Microsoft.AspNetCore.Mvc;

namespace FrameFarm.Server.Requests;

internal sealed class LinkQuery
{
    [
        FromQuery(Name = "expires"),
        Description("How long the link works, as in 90s, 15m or 7d; the default is 1h")
    ]
    public string? Expires { get; init; }

    /// <summary>A bare number is seconds.</summary>
    public TimeSpan LifetimeIn(HttpRequest request)
    {
        QueryNames.AllowOnly(request, "expires");
        return int.TryParse(Expires, CultureInfo.InvariantCulture, out var seconds) && seconds > 0
            ? TimeSpan.FromSeconds(seconds)
            : Periods.Parse(Expires ?? "1h", "expires");
    }
}
