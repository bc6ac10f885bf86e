using System.Text.Json;
using System.Text.Json.Nodes;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Server.Requests;

/// <summary>The JSON in which a request gives a template's variables their values.</summary>
internal static class SentValues
{
    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
        MaxDepth = TemplateRequest.DeepestValue,
    };

    /// <param name="place">What errors call the text.</param>
    /// <exception cref="BadRequestException">It is not a JSON object.</exception>
    public static JsonObject Parse(string json, string place)
    {
        try
        {
            var node = JsonNode.Parse(json, null, Options);

            // Text is decoded only when it is used, and half of a surrogate pair would fail then.
            node?.ToJsonString();
            return node as JsonObject
                ?? throw new BadRequestException($"{place}: this is not an object. Write it in {{braces}}.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadRequestException($"{place}: this is not valid JSON. {error.Message}");
        }
    }

    /// <summary>Reads <c>{"vars": {...}}</c>.</summary>
    /// <exception cref="BadRequestException">It is anything else.</exception>
    public static JsonObject ParseBody(string json, string place)
    {
        var body = Parse(json, place);
        if (body.Select(field => field.Key).FirstOrDefault(name => name != "vars") is { } stray)
        {
            throw new BadRequestException(
                $"{place}: \"{stray}\" is not a field here. Write variables as {{\"vars\": {{\"{stray}\": ...}}}}, "
                    + "and options in the query."
            );
        }

        return body["vars"] is { } vars ? Parse(vars.ToJsonString(), "vars") : [];
    }

    /// <summary>Reads the values, with or without <c>{"vars": ...}</c> round them.</summary>
    public static JsonObject ParseField(string json, string place) =>
        Parse(json, place) is var values && values is { Count: 1 } && values["vars"] is JsonObject inner
            ? inner.DeepClone().AsObject()
            : values;

    /// <summary>The later values win.</summary>
    public static JsonObject Merge(JsonObject? earlier, JsonObject later)
    {
        var all = earlier?.DeepClone().AsObject() ?? [];
        foreach (var (name, value) in later)
        {
            all[name] = value?.DeepClone();
        }

        return all;
    }
}
