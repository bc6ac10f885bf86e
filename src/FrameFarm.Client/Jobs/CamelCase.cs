using System.Text.Json;
using System.Text.Json.Serialization;

namespace FrameFarm.Farm.Jobs;

/// <summary>Writes an enumeration's members in JSON as <c>queued</c> and <c>setAside</c>.</summary>
internal sealed class CamelCase<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase)
    where T : struct, Enum;
