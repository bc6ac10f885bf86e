namespace FrameFarm.Chromium.Sites;

/// <param name="Kind">
/// What it is for, as DevTools calls that: <c>Script</c>, <c>Image</c>, <c>Fetch</c> and so on.
/// </param>
/// <param name="Range">Its Range header.</param>
/// <param name="IsCors">It has an Origin header, as each request for a module does.</param>
internal sealed record SiteRequest(
    string Method,
    string Url,
    string Kind,
    string? Range = null,
    bool IsCors = false
)
{
    public bool IsForScript => Kind == "Script";

    /// <summary>Whether it is for something that Skia needs too.</summary>
    public bool IsForDisplay => Kind is not ("Script" or "Fetch" or "XHR" or "Document");
}

/// <param name="ContentRange">The header that says which part of a file it is.</param>
internal sealed record SiteReply(
    int Status,
    string ContentType,
    ReadOnlyMemory<byte> Body,
    string? ContentRange = null
)
{
    /// <summary>Where a redirect leads.</summary>
    public string? Location { get; init; }

    /// <summary>Its Content-Security-Policy header.</summary>
    public string? Policy { get; init; }

    public static SiteReply NotFound { get; } = new(404, "text/plain", ReadOnlyMemory<byte>.Empty);
}
