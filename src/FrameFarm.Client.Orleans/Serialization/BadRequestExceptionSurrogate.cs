using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Serialization;

[GenerateSerializer]
internal readonly record struct BadRequestExceptionSurrogate(string Message);

[RegisterConverter]
internal sealed class BadRequestExceptionConverter
    : IConverter<BadRequestException, BadRequestExceptionSurrogate>
{
    public BadRequestExceptionSurrogate ConvertToSurrogate(in BadRequestException value) =>
        new(value.Message);

    public BadRequestException ConvertFromSurrogate(in BadRequestExceptionSurrogate surrogate) =>
        new(surrogate.Message);
}
