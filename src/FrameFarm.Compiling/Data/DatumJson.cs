using System.Text.Json.Nodes;

namespace FrameFarm.Compiling.Data;

internal static class DatumJson
{
    /// <summary>The data as it is written: booleans and nulls stay, and numbers keep their digits.</summary>
    public static JsonNode? ToJsonNode(this Datum datum) =>
        datum.Content switch
        {
            null => null,
            bool flag => JsonValue.Create(flag),
            double number when double.IsFinite(number) => JsonNode.Parse(datum.Digits ?? datum.Text),
            double or string => JsonValue.Create(datum.Text),
            List<Datum> items => new JsonArray([.. items.Select(ToJsonNode)]),
            _ => ObjectOf(datum.Fields),
        };

    public static JsonObject ObjectOf(IEnumerable<KeyValuePair<string, Datum>> fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Key, field.Value.ToJsonNode())));
}
