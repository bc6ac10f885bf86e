using System.Text.Json;
using System.Text.Json.Serialization;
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
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, typeof(T), Default);

    public static T Read<T>(string json) => (T)JsonSerializer.Deserialize(json, typeof(T), Default)!;
}
