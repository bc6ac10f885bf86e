using System.Globalization;
using System.Net;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using Parameter = (string Name, object? Value);

namespace FrameFarm.Farm.Client;

/// <summary>Writes the API's paths and queries, such that no id, name or value can lead to another route.</summary>
internal static class FarmRoutes
{
    public static string OfJob(string id) => $"jobs/{Checked(id, "job")}";

    public static string OfBatch(string id) => $"batches/{Checked(id, "batch")}";

    public static string OfTemplate(string name) => Named("templates", name, "template");

    /// <param name="kind">What errors call that whose name it is.</param>
    /// <exception cref="BadRequestException">No escape keeps the name from being read as a folder.</exception>
    public static string Named(string route, string name, string kind) =>
        name is "" or "." or ".."
            ? throw new BadRequestException(
                $"\"{name}\" cannot be a {kind}'s name. Start it with a letter or a digit."
            )
            : $"{route}/{Uri.EscapeDataString(name)}";

    /// <summary>A parameter whose value is null is left out.</summary>
    public static string With(string path, params Parameter[] parameters)
    {
        var pairs =
            from parameter in parameters
            where parameter.Value is not null
            let text = Convert.ToString(parameter.Value, CultureInfo.InvariantCulture)!
            select $"{parameter.Name}={Uri.EscapeDataString(text)}";
        return string.Join('&', pairs) is { Length: > 0 } query ? $"{path}?{query}" : path;
    }

    public static Parameter[] ParametersOf(JobRequest request) =>
        [.. ParametersOf(request.Settings), ("name", request.Name), ("webhook", request.Webhook)];

    public static Parameter[] ParametersOf(TemplateRequest request) =>
        [
            .. ParametersOf(request.Settings),
            ("name", request.Name),
            ("webhook", request.Webhook),
            ("version", request.Version),
            ("width", request.Width),
            ("height", request.Height),
            ("fps", request.Fps),
            ("duration", request.Duration),
            ("route", request.Route is { } scenes ? string.Join(',', scenes) : null),
            ("motionBlur", request.MotionBlur),
            ("shutter", request.Shutter),
            ("seed", request.Seed),
            ("strict", request.IsStrict ? "true" : null),
            ("scripts", request.RunsScripts ? null : "false"),
        ];

    public static Parameter[] ParametersOf(JobFilter filter) =>
        [
            ("state", filter.States is [_, ..] states ? string.Join(',', states).ToLowerInvariant() : null),
            ("name", filter.Name),
            ("batch", filter.Batch),
            ("team", filter.Team),
        ];

    private static Parameter[] ParametersOf(RenderSettings settings) =>
        [
            ("format", settings.Format.Name),
            ("frames", settings.Frames),
            ("scale", settings.Scale),
            ("codec", settings.Encoding.Codec),
            ("preset", settings.Encoding.ChosenPreset),
            ("crf", settings.Encoding.Crf),
            ("quality", settings.Encoding.Quality),
            ("background", settings.Encoding.Background),
            ("loop", settings.Encoding.Loop),
            ("priority", settings.Priority),
        ];

    private static string Checked(string id, string kind) =>
        id.Length > 0 && id.All(char.IsAsciiLetterOrDigit)
            ? id
            : throw new FarmException(HttpStatusCode.NotFound, $"There is no {kind} {id}.");
}
