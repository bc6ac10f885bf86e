using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Orders;

/// <summary>The records of templates and batches are JSON, both between silos and in the database.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Order))]
[JsonSerializable(typeof(StoredTemplate))]
[JsonSerializable(typeof(BatchStatus))]
[JsonSerializable(typeof(JobFilter))]
internal sealed partial class OrderJson : JsonSerializerContext
{
    private static JsonSerializerOptions Stored =>
        field ??= new(Default.Options)
        {
            TypeInfoResolver = Default.WithAddedModifier(WriteOnlyChosenPreset),
        };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Stored);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Stored)!;

    /// <summary>Were the usual preset written by its name, it would be read back as the user's choice.</summary>
    private static void WriteOnlyChosenPreset(JsonTypeInfo type)
    {
        if (type.Type == typeof(EncodingSettings))
        {
            var preset = type.Properties.Single(property => property.Name == "preset");
            preset.Get = settings => ((EncodingSettings)settings).ChosenPreset;
        }
    }
}
