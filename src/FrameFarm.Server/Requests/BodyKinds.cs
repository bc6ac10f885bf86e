using System.Net;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Templates;
using FrameFarm.Limits;
using Microsoft.Net.Http.Headers;

namespace FrameFarm.Server.Requests;

/// <summary>The media types that a route takes, each with the name of a file of that kind.</summary>
/// <param name="what">What the body is, for errors.</param>
/// <param name="size">That of any but a zip.</param>
internal sealed class BodyKinds(string what, Limit size, params (string FileName, string[] Types)[] kinds)
{
    public const string Json = "application/json";
    public const string Form = "multipart/form-data";

    private static readonly (string, string[])[] DataAndZips =
    [
        ("story.json", [Json]),
        ("story.yaml", ["application/yaml", "application/x-yaml", "text/yaml", "text/x-yaml"]),
        ("story.zip", ["application/zip", "application/x-zip-compressed"]),
    ];

    public static BodyKinds Stories { get; } = new("story", Limit.StorySize, DataAndZips);

    public static BodyKinds Templates { get; } =
        new("template", Limit.StorySize, [.. DataAndZips, ("index.html", ["text/html"])]);

    public static BodyKinds Tables { get; } =
        new(
            "table",
            Limit.BatchSize,
            ("rows.csv", ["text/csv", "application/csv", "application/vnd.ms-excel"]),
            ("rows.tsv", ["text/tab-separated-values"]),
            ("rows.json", [Json]),
            (
                "rows.jsonl",
                [
                    "application/jsonl",
                    "application/x-ndjson",
                    "application/jsonlines",
                    "application/x-jsonlines",
                ]
            ),
            ("rows.xlsx", ["application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"])
        );

    /// <summary>The first of each kind. The others are what some programs say for it.</summary>
    public IEnumerable<string> UsualTypes => kinds.Select(kind => kind.Types[0]);

    public static string TypeOf(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var header)
            ? $"{header.MediaType}".ToLowerInvariant()
            : "";

    public Limit LimitOf(string fileName) =>
        fileName.EndsWith(".zip", StringComparison.Ordinal) ? Limit.BundleSize : size;

    /// <exception cref="FarmException">The type is none of these.</exception>
    public string FileNameOf(string? contentType) =>
        Array.Find(kinds, kind => kind.Types.Contains(TypeOf(contentType))).FileName
        ?? throw new FarmException(
            HttpStatusCode.UnsupportedMediaType,
            $"Send the {what} as {string.Join(" or ", UsualTypes)}."
        );

    /// <summary>A form's part is known by its file's name, or failing that by its type.</summary>
    public Upload UploadOf(IFormFile part) =>
        new(
            Path.HasExtension(part.FileName) ? part.FileName : FileNameOf(part.ContentType),
            part.OpenReadStream
        );
}
