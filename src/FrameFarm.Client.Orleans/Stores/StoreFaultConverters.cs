namespace FrameFarm.Farm.Stores;

/// <summary>Carries a store's fault from a grain to its caller.</summary>
[GenerateSerializer]
internal readonly record struct StoreFaultSurrogate(string Message);

[RegisterConverter]
internal sealed class StoreAwayConverter : IConverter<StoreAwayException, StoreFaultSurrogate>
{
    public StoreFaultSurrogate ConvertToSurrogate(in StoreAwayException value) => new(value.Message);

    public StoreAwayException ConvertFromSurrogate(in StoreFaultSurrogate surrogate) =>
        new(surrogate.Message);
}

[RegisterConverter]
internal sealed class StoreRefusedConverter : IConverter<StoreRefusedException, StoreFaultSurrogate>
{
    public StoreFaultSurrogate ConvertToSurrogate(in StoreRefusedException value) => new(value.Message);

    public StoreRefusedException ConvertFromSurrogate(in StoreFaultSurrogate surrogate) =>
        new(surrogate.Message);
}
