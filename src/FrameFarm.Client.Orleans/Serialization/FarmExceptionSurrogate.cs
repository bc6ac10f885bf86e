using System.Net;
using FrameFarm.Farm.Client;

namespace FrameFarm.Farm.Serialization;

[GenerateSerializer]
internal readonly record struct FarmExceptionSurrogate(int Status, string Message);

[RegisterConverter]
internal sealed class FarmExceptionConverter : IConverter<FarmException, FarmExceptionSurrogate>
{
    public FarmExceptionSurrogate ConvertToSurrogate(in FarmException value) =>
        new((int)value.Status, value.Message);

    public FarmException ConvertFromSurrogate(in FarmExceptionSurrogate surrogate) =>
        new((HttpStatusCode)surrogate.Status, surrogate.Message);
}
