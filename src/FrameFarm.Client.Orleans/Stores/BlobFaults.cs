namespace FrameFarm.Farm.Stores;

/// <summary>What is said of a bundle's part that the store cannot give.</summary>
internal static class BlobFaults
{
    public static FileNotFoundException Lacking(string hash, Exception cause) =>
        new($"The store lacks the bundle's part {hash}. Every node needs the server's --store.", cause);

    public static string Dropped(string hash) =>
        $"The bundle's part {hash} was damaged, and has been dropped. Submit the story again.";
}
