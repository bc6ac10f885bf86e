using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Serialization;

/// <summary>
/// Part of every stored job. Orleans numbers a record's parameters by their order, so that must stay.
/// </summary>
[GenerateSerializer]
internal readonly record struct VersionsSurrogate(string Engine, string? Encoder, string? Browser);

[RegisterConverter]
internal sealed class VersionsConverter : IConverter<Versions, VersionsSurrogate>
{
    public VersionsSurrogate ConvertToSurrogate(in Versions value) =>
        new(value.Engine, value.Encoder, value.Browser);

    public Versions ConvertFromSurrogate(in VersionsSurrogate surrogate) =>
        new(surrogate.Engine, surrogate.Encoder) { Browser = surrogate.Browser };
}
