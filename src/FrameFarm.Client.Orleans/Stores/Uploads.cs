using System.Security.Cryptography;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Stores;

/// <summary>Puts a client's files in the store, where any node can read them.</summary>
internal static class Uploads
{
    /// <param name="keyOf">Gives the key for the content's hash.</param>
    public static async Task<StoredFile> KeepAsync(
        this IStore store,
        Upload upload,
        Func<string, string> keyOf,
        CancellationToken cancellation
    )
    {
        using var scratch = store.NewScratch();
        string hash;
        await using (var copy = File.Create(scratch.Path))
        {
            await using var content = upload.Open();
            await content.CopyToAsync(copy, cancellation);
            copy.Position = 0;
            hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(copy, cancellation));
        }

        if (!await store.TouchAsync(keyOf(hash), cancellation))
        {
            await store.PutAsync(keyOf(hash), scratch.Path, cancellation);
        }

        return new StoredFile(upload.FileName, hash) { Variable = upload.Variable, Story = upload.Story };
    }
}
