using System.Net;
using System.Net.Http.Json;
using System.Security.Cryptography;
using FrameFarm.Bundles;
using FrameFarm.Farm.Templates;
using FrameFarm.Stories.Bundles;
using static System.FormattableString;

namespace FrameFarm.Farm.Client;

/// <summary>
/// Sends a farm the files that it lacks. A large one goes in parts, which the farm keeps under the file's hash,
/// so an upload goes on where it stopped even if either side has been restarted.
/// </summary>
internal sealed class BlobUploader(FarmConnection server)
{
    private const int PartsAtOnce = 2;

    public async Task SendAsync(Bundle bundle, CancellationToken cancellation)
    {
        var blobs = bundle.Parts.ToDictionary();
        var missing = await server.ReadAsync(Question, FarmJson.Default.StringArray, cancellation);
        await Parallel.ForEachAsync(missing, cancellation, async (hash, stop) =>
        {
            var content = blobs[hash];
            var length = content.FullLength();
            var isSent =
                length > UploadState.PartLength && await TrySendInPartsAsync(hash, length, Read, stop);
            if (!isSent)
            {
                await PutAsync($"blobs/{hash}", content, stop);
            }

            void Read(long offset, Span<byte> part) => content.CopyPart(offset, part);
        });

        HttpRequestMessage Question() =>
            new(HttpMethod.Post, "blobs/missing")
            {
                Content = JsonContent.Create([.. blobs.Keys], FarmJson.Default.StringArray),
            };
    }

    /// <summary>
    /// Sends a long file before the request that it belongs to, and gives it back with its
    /// <see cref="Upload.Blob"/>. Any other is left for the request to carry.
    /// </summary>
    public async Task<Upload> SendAheadAsync(Upload file, CancellationToken cancellation)
    {
        var content = file.Open();
        if (content is not { CanSeek: true, Position: 0, Length: >= LongFile.LeastLength })
        {
            // To open it again might be dear, as for a folder's zip.
            Stream? unused = content;
            return file with { Open = () => Interlocked.Exchange(ref unused, null) ?? file.Open() };
        }

        await using (content)
        {
            var reading = new Lock();
            var hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancellation));
            var isSent = await TrySendInPartsAsync(hash, content.Length, Read, cancellation);
            return isSent ? file with { Blob = hash } : file;

            void Read(long offset, Span<byte> part)
            {
                lock (reading)
                {
                    content.Position = offset;
                    content.ReadExactly(part);
                }
            }
        }
    }

    /// <summary>Gives false if the server is too old to take parts.</summary>
    private async Task<bool> TrySendInPartsAsync(
        string hash,
        long length,
        Action<long, Span<byte>> read,
        CancellationToken cancellation
    )
    {
        var join = Invariant($"blobs/{hash}/join?size={length}");
        while (await AskAsync(join, cancellation) is { } state)
        {
            if (state.IsWhole)
            {
                return true;
            }

            var parallelism = new ParallelOptions
            {
                MaxDegreeOfParallelism = PartsAtOnce,
                CancellationToken = cancellation,
            };
            await Parallel.ForEachAsync(state.MissingParts, parallelism, SendPartAsync);
        }

        return false;

        async ValueTask SendPartAsync(int number, CancellationToken stop)
        {
            var offset = (long)number * UploadState.PartLength;
            var buffer = LongFile.Buffers.Rent(UploadState.PartLength);
            var part = buffer.AsMemory(0, (int)Math.Min(UploadState.PartLength, length - offset));
            read(offset, part.Span);
            await PutAsync(Invariant($"blobs/{hash}/parts/{number}"), part, stop);
            LongFile.Buffers.Return(buffer);
        }
    }

    /// <summary>A server that is joining the parts waits a while for that before it answers.</summary>
    private async Task<UploadState?> AskAsync(string join, CancellationToken cancellation)
    {
        try
        {
            return await server.ReadAsync(HttpMethod.Post, join, FarmJson.Default.UploadState, cancellation);
        }
        catch (FarmException error)
            when (error.Status is HttpStatusCode.NotFound or HttpStatusCode.MethodNotAllowed)
        {
            return null;
        }
    }

    private Task PutAsync(string path, ReadOnlyMemory<byte> content, CancellationToken cancellation) =>
        server.SendAsync(
            () => new(HttpMethod.Put, path) { Content = new BlobContent(content) },
            cancellation
        );

    /// <summary>A body that never holds a long file whole.</summary>
    private sealed class BlobContent(ReadOnlyMemory<byte> content) : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
            SerializeToStreamAsync(stream, context, CancellationToken.None);

        protected override Task SerializeToStreamAsync(
            Stream stream,
            TransportContext? context,
            CancellationToken cancellationToken
        ) => content.WriteToAsync(stream, cancellationToken);

        protected override bool TryComputeLength(out long length)
        {
            length = content.FullLength();
            return true;
        }
    }
}
