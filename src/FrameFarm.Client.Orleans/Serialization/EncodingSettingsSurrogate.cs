using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Serialization;

/// <summary>
/// Part of every stored job, so the ids must stay. So must its being a record, which Orleans lays out in its
/// own way.
/// </summary>
[GenerateSerializer]
internal record struct EncodingSettingsSurrogate
{
    [Id(0)]
    public string? Codec;

    [Id(1)]
    public string? Preset;

    [Id(2)]
    public int Crf;

    [Id(3)]
    public int? Quality;

    [Id(4)]
    public string? Background;

    [Id(5)]
    public int Loop;
}

[RegisterConverter]
internal sealed class EncodingSettingsConverter : IConverter<EncodingSettings, EncodingSettingsSurrogate>
{
    public EncodingSettingsSurrogate ConvertToSurrogate(in EncodingSettings value) =>
        new()
        {
            Codec = value.Codec,
            Preset = value.ChosenPreset,
            Crf = value.Crf,
            Quality = value.Quality,
            Background = value.Background,
            Loop = value.Loop,
        };

    public EncodingSettings ConvertFromSurrogate(in EncodingSettingsSurrogate surrogate) =>
        new()
        {
            Codec = surrogate.Codec,
            ChosenPreset = surrogate.Preset,
            Crf = surrogate.Crf,
            Quality = surrogate.Quality,
            Background = surrogate.Background,
            Loop = surrogate.Loop,
        };
}
