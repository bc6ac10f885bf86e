using System.Collections.Frozen;
using System.Reflection;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Api;
using FrameFarm.Server.Configuration;
using Microsoft.AspNetCore.StaticFiles;

namespace FrameFarm.Server;

/// <summary>
/// Serves the files of the Page folder, which are built in, and tells browsers what they may do with any
/// answer.
/// </summary>
internal static class WebPage
{
    private const string Prefix = "page/";

    /// <summary>
    /// Only the page's own files run, no text becomes markup, and no site frames it. Blobs are fetched with
    /// the key.
    /// </summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        + "img-src 'self' blob:; media-src 'self' blob:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly FileExtensionContentTypeProvider Types = new();

    private static readonly Assembly Self = typeof(WebPage).Assembly;

    private static readonly FrozenSet<string> Files = Self.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToFrozenSet();

    public static void MapWebPage(this WebApplication app, ApiSettings settings)
    {
        app.Use(ProtectAsync);
        app.MapGet("/", () => Serve("index.html")).ExcludeFromDescription();
        app.MapGet($"/{Prefix}{{**name}}", Serve).ExcludeFromDescription();

        var formats = Enum.GetValues<OutputFormat>()
            .OrderBy(format => format.IsSequence)
            .Select(format => format.Name);
        var about = new About([.. formats], settings.Preview is not null);
        app.MapGet("/api/about", () => about)
            .WithTags("Farm")
            .Named("getAbout", "List the formats, and say whether there is a preview");
    }

    private static IResult Serve(string name)
    {
        if (!Files.Contains(Prefix + name) || !Types.TryGetContentType(name, out var type))
        {
            return Results.NotFound();
        }

        return Results.Stream(Self.GetManifestResourceStream(Prefix + name)!, $"{type}; charset=utf-8");
    }

    private static Task ProtectAsync(HttpContext context, RequestDelegate next)
    {
        // An error clears the headers that were set before it.
        context.Response.OnStarting(() => AddHeaders(context.Response.Headers));
        return next(context);
    }

    private static Task AddHeaders(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "same-origin";
        return Task.CompletedTask;
    }

    private sealed record About(string[] Formats, bool HasPreview);
}
