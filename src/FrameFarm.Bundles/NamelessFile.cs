namespace FrameFarm.Bundles;

internal static class NamelessFile
{
    /// <summary>A temporary file with no buffer, of which nothing stays behind however the process ends.</summary>
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }
}
