using System.Buffers;
using System.Text;
using System.Text.Json;
using FrameFarm.Animation.Expressions;

namespace FrameFarm.Stories.Reading;

/// <summary>The variables that come from outside a story.</summary>
internal static class Variables
{
    private const string Origin = "--vars";

    /// <summary>One JSON object for them all, in which the order of the options makes no difference.</summary>
    public static byte[] ToJson(StoryOptions options)
    {
        var variables = new SortedDictionary<string, Value>(StringComparer.Ordinal);
        foreach (var (name, datum) in JsonReader.Read(Encoding.UTF8.GetBytes(options.VarsJson ?? "{}"), Origin).Fields)
        {
            variables[name] = datum.ToValue();
        }

        foreach (var (name, text) in options.Vars)
        {
            variables[CamelCase(name)] = text;
        }

        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            WriteFields(writer, variables);
        }

        return json.WrittenSpan.ToArray();
    }

    public static void SetFromJson(Scope scope, ReadOnlySpan<byte> json)
    {
        foreach (var (name, datum) in JsonReader.Read(json, Origin).Fields)
        {
            Set(scope, name, datum.ToValue(), datum);
        }
    }

    public static void Set(Scope scope, string name, Value value, Datum place) => place.Blaming(() => scope.Declare(name, value));

    /// <summary>A number that JSON has no form for is written as text, such as <c>"NaN"</c>.</summary>
    public static void Write(Utf8JsonWriter writer, Value value)
    {
        switch (value)
        {
            case NumberValue(var number) when double.IsFinite(number):
                writer.WriteRawValue(value.ToString());
                break;
            case ListValue(var items):
                writer.WriteStartArray();
                items.ToList().ForEach(item => Write(writer, item));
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

    public static string CamelCase(string name) => string.Concat(
        name.Split('-').Select((word, index) => index == 0 || word.Length == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));
}
