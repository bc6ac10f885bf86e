using FrameFarm.Farm.Jobs;
using Orleans.Serialization;
using Orleans.Storage;

namespace FrameFarm.Farm.Databases;

/// <summary>
/// How jobs are written in the database: a byte with the format's version, then Orleans' own
/// encoding.
/// </summary>
internal sealed class StoredFormat(Serializer serializer) : IGrainStorageSerializer
{
    /// <summary>
    /// Goes up with a change that an older node would misread. A field that it may safely drop is not one.
    /// </summary>
    public const byte Version = 1;

    public BinaryData Serialize<T>(T? input) => new((byte[])[Version, .. serializer.SerializeToArray(input)]);

    public T? Deserialize<T>(BinaryData input)
    {
        var bytes = input.ToMemory().Span;
        if (bytes[0] > Version)
        {
            throw new NewerFormatException(
                $"A job is stored in format {bytes[0]} by a newer FrameFarm, "
                    + $"and this one reads up to {Version}. Upgrade every node."
            );
        }

        return serializer.Deserialize<T>(bytes[1..]);
    }
}
