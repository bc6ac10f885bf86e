using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Jobs;

/// <summary>The ids of jobs and batches: 64 bits in lower-case hex.</summary>
internal static class JobIds
{
    private const int Length = 16;

    /// <summary>Requests with one key reach one grain, which is what makes them one job.</summary>
    public static string For(string? idempotencyKey) =>
        idempotencyKey is null
            ? RandomNumberGenerator.GetHexString(Length, lowercase: true)
            : Bundle.HashOf(Encoding.UTF8.GetBytes(idempotencyKey))[..Length];

    /// <summary>
    /// A batch's jobs follow its own id, so they stand together in the database's indexes, and each row
    /// changes the same few pages however large the batch is.
    /// </summary>
    public static string OfRow(string batch, int row)
    {
        var first = ulong.Parse(batch, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return unchecked(first + (ulong)row).ToString("x16", CultureInfo.InvariantCulture);
    }

    public static bool IsOne(string text) => text.Length == Length && text.All(char.IsAsciiHexDigitLower);
}
