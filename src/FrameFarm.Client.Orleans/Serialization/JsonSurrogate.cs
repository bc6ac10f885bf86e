using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Serialization;

/// <summary>Stands for a record that has a JSON form already.</summary>
[GenerateSerializer]
internal readonly record struct JsonSurrogate(string Json);

internal abstract class AsJson<T> : IConverter<T, JsonSurrogate>
{
    public JsonSurrogate ConvertToSurrogate(in T value) => new(OrderJson.Write(value));

    public T ConvertFromSurrogate(in JsonSurrogate surrogate) => OrderJson.Read<T>(surrogate.Json);
}

[RegisterConverter]
internal sealed class OrderConverter : AsJson<Order>;

[RegisterConverter]
internal sealed class StoredFileConverter : AsJson<StoredFile>;

[RegisterConverter]
internal sealed class StoredTemplateConverter : AsJson<StoredTemplate>;

[RegisterConverter]
internal sealed class BatchStatusConverter : AsJson<BatchStatus>;

[RegisterConverter]
internal sealed class JobFilterConverter : AsJson<JobFilter>;
