using System.ComponentModel;
using FrameFarm.Farm.Client;
using Microsoft.AspNetCore.Mvc;

namespace FrameFarm.Server.Requests;

/// <summary>Which part of a long list is wanted.</summary>
internal sealed class PageQuery
{
    [FromQuery(Name = "limit"), Description("From 1 to 200; the default is 50")]
    public int? Limit { get; init; }

    [FromQuery(Name = "after"), Description("The \"next\" of the page before")]
    public long? After { get; init; }

    public int Size => Limit ?? JobPage.UsualSize;
}
