using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Tests.Outages;

internal static class StoreText
{
    public static async Task WriteAsync(this IStore store, string key, string text)
    {
        using var scratch = store.NewScratch();
        await File.WriteAllTextAsync(scratch.Path, text);
        await store.PutAsync(key, scratch.Path, default);
    }

    public static async Task<string> ReadAsync(this IStore store, string key)
    {
        using var reader = new StreamReader(await store.OpenAsync(key, default));
        return await reader.ReadToEndAsync();
    }

    /// <summary>One of each kind, with no token to end it.</summary>
    public static Func<Task>[] EveryCall(this IStore store, string key, TempFolder folder) =>
        [
            () => store.TouchAsync(key, default),
            () => store.PutAsync(key, folder.Write("sent", "text"), default),
            () => store.OpenAsync(key, default),
            () => store.CopyToAsync(key, folder.PathOf("copy"), default),
            () => store.DeleteAsync(key, default),
            () => store.List("outputs").ToListAsync().AsTask(),
            () => store.ProbeAsync(alsoWrite: false, default),
        ];
}
