using System.Text.Json.Nodes;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Teams;

namespace FrameFarm.Server.Requests;

/// <summary>
/// The JSON that asks for a key or a quota. A misspelt limit is refused, since it would be no limit.
/// </summary>
internal static class TeamBodies
{
    private const string Body = "The body";

    /// <exception cref="BadRequestException">It is wrong.</exception>
    public static async Task<KeyRequest> ReadKeyAsync(HttpRequest request)
    {
        var body = FieldsOf(await ReadAsync(request), Body, "name", "quota");
        return body["name"] is JsonValue value && value.TryGetValue<string>(out var name)
            ? new KeyRequest(name, body["quota"] is { } quota ? QuotaOf(quota, "quota") : null)
            : throw new BadRequestException("name: give the team's name, as in {\"name\": \"marketing\"}.");
    }

    /// <exception cref="BadRequestException">It is wrong.</exception>
    public static async Task<Quota> ReadQuotaAsync(HttpRequest request) =>
        QuotaOf(await ReadAsync(request), Body);

    private static async Task<JsonObject> ReadAsync(HttpRequest request)
    {
        var aborted = request.HttpContext.RequestAborted;
        return SentValues.Parse(
            await SentText.ReadJsonAsync(request.Body, request.ContentType, Body, aborted),
            Body
        );
    }

    private static Quota QuotaOf(JsonNode json, string place)
    {
        var limits = FieldsOf(json, place, "framesPerMonth", "openJobs");
        return new Quota { FramesPerMonth = LimitOf("framesPerMonth"), OpenJobs = LimitOf("openJobs") };

        long? LimitOf(string name) =>
            limits[name] switch
            {
                null => null,
                JsonValue value when value.TryGetValue<long>(out var most) && most >= 0 => most,
                _ => throw new BadRequestException(
                    $"{name}: give a whole number from 0 up, or null for no limit."
                ),
            };
    }

    private static JsonObject FieldsOf(JsonNode json, string place, params string[] known)
    {
        var fields =
            json as JsonObject
            ?? throw new BadRequestException($"{place}: this is not an object. Write it in {{braces}}.");
        return fields.Select(field => field.Key).Except(known).FirstOrDefault() is { } stray
            ? throw new BadRequestException(
                $"{place}: \"{stray}\" is not a field here. Use {string.Join(" or ", known)}."
            )
            : fields;
    }
}
