using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FrameFarm.Animation.Expressions;

/// <summary>Writes the values of expressions and variables as JSON, in UTF-8.</summary>
internal static class ValueJson
{
    public static byte[] Of(Value value, JavaScriptEncoder? escaping = null) =>
        Written(writer => Write(writer, value), escaping);

    public static byte[] ObjectOf(IEnumerable<KeyValuePair<string, Value>> fields) =>
        Written(writer => WriteFields(writer, fields));

    public static JsonElement ElementOf(Value value) => JsonElement.Parse(Of(value));

    private static byte[] Written(Action<Utf8JsonWriter> write, JavaScriptEncoder? escaping = null)
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json, new JsonWriterOptions { Encoder = escaping }))
        {
            write(writer);
        }

        return json.WrittenSpan.ToArray();
    }

    /// <summary>A number that JSON has no form for is written as text, such as <c>"NaN"</c>.</summary>
    private static void Write(Utf8JsonWriter writer, Value value)
    {
        switch (value)
        {
            case NumberValue(var number) when double.IsFinite(number):
                var isWord = char.IsLetter(value.ToString()[0]);
                writer.WriteRawValue(isWord ? JsNumber.Format(number) : value.ToString());
                break;
            case ListValue(var items):
                writer.WriteStartArray();
                foreach (var item in items)
                {
                    Write(writer, item);
                }

                writer.WriteEndArray();
                break;
            case ObjectValue(var fields):
                WriteFields(writer, fields.OrderBy(pair => pair.Key, StringComparer.Ordinal));
                break;
            default:
                writer.WriteStringValue(value.ToString());
                break;
        }
    }

    private static void WriteFields(Utf8JsonWriter writer, IEnumerable<KeyValuePair<string, Value>> fields)
    {
        writer.WriteStartObject();
        foreach (var (name, value) in fields)
        {
            writer.WritePropertyName(name);
            Write(writer, value);
        }

        writer.WriteEndObject();
    }
}
