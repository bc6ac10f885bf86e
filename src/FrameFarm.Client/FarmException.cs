using System.Net;

namespace FrameFarm.Farm.Client;

/// <summary>The farm could not do what was asked.</summary>
/// <param name="status">The kind of failure, as the HTTP API names it.</param>
public sealed class FarmException(HttpStatusCode status, string message, Exception? cause = null)
    : Exception(message, cause)
{
    /// <summary>The kind of failure, as the HTTP API names it.</summary>
    public HttpStatusCode Status { get; } = status;
}
