using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Runtime.ExceptionServices;
using System.Security.Cryptography;
using System.Text;
using FrameFarm.Bundles;
using static System.FormattableString;

namespace FrameFarm.Media.Processes;

/// <summary>
/// Gives one ffmpeg the parts of one long file that it asks for, as its HTTP proxy on loopback. So whatever URL
/// ffmpeg opens, it gets this file. The proxy's password is in ffmpeg's environment, which other users of the
/// machine cannot read as they can its arguments.
/// </summary>
internal sealed class FileServer : IDisposable
{
    /// <summary>No name under .invalid resolves (RFC 6761), so it leads nowhere but through the proxy.</summary>
    public const string Url = "http://file.invalid/";

    /// <summary>
    /// ffmpeg skips a gap within a piece by reading on. Its socket's buffer is small, since what is read ahead
    /// into that is fetched in vain.
    /// </summary>
    public const string InputOptions = "-short_seek_size 262144 -recv_buffer_size 131072";

    private const int SocketBuffer = 128 << 10;

    /// <summary>Reads start at one piece, and grow to this for as long as ffmpeg reads on.</summary>
    private const int LongestRead = 8 * FileDigest.PieceLength;

    private const int LongestRequest = 4096;
    private const int RequestWithinMilliseconds = 60_000;

    private readonly LongFile _file;
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly string _login = $"framefarm:{RandomNumberGenerator.GetHexString(32)}";
    private readonly Lock _lock = new();
    private Action? _stopReader;
    private ExceptionDispatchInfo? _fault;

    public FileServer(LongFile file)
    {
        _file = file;
        _listener.Start();
    }

    /// <summary>The value for <c>http_proxy</c>.</summary>
    public string Proxy => $"http://{_login}@{_listener.LocalEndpoint}";

    /// <param name="stopReader">
    /// Is called if the file cannot be read. ffmpeg would take a closed connection for the file's end.
    /// </param>
    public void Start(Action stopReader)
    {
        _stopReader = stopReader;
        RunAside(Accept);
    }

    /// <summary>Throws what kept the file from being read, such as a store's outage, if anything did.</summary>
    public void ThrowIfFailed()
    {
        lock (_lock)
        {
            _fault?.Throw();
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _stopReader = null;
        }

        _listener.Dispose();
    }

    private static void RunAside(ThreadStart work) =>
        new Thread(work) { IsBackground = true, Name = "File server" }.Start();

    /// <summary>The lines of a request, or none if it is not whole.</summary>
    private static string[] ReadRequest(Socket socket)
    {
        var request = new byte[LongestRequest];
        var length = 0;
        while (!request.AsSpan(0, length).EndsWith("\r\n\r\n"u8))
        {
            var count = length < request.Length ? socket.Receive(request.AsSpan(length)) : 0;
            if (count == 0)
            {
                return [];
            }

            length += count;
        }

        return Encoding.Latin1.GetString(request, 0, length).Split("\r\n");
    }

    private static string? HeaderOf(string[] request, string name) =>
        Array
            .Find(request, line => line.StartsWith($"{name}: ", StringComparison.Ordinal))
            ?[(name.Length + 2)..];

    private static void SendHead(Socket socket, string status, long length, string header) =>
        socket.Send(
            Encoding.ASCII.GetBytes(
                Invariant(
                    $"HTTP/1.1 {status}\r\n{header}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n"
                )
            )
        );

    private void Accept()
    {
        try
        {
            while (true)
            {
                // To seek, ffmpeg opens a second connection before it closes the first.
                var socket = _listener.AcceptSocket();
                RunAside(() => Serve(socket));
            }
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // That is also how it learns that it has been disposed of, and then there is no reader to stop.
            Fail(error);
        }
    }

    private void Serve(Socket socket)
    {
        using (socket)
        {
            try
            {
                socket.SendBufferSize = SocketBuffer;
                socket.ReceiveTimeout = RequestWithinMilliseconds;
                socket.NoDelay = true;
                Answer(socket, ReadRequest(socket));
            }
            catch (SocketException)
            {
                // ffmpeg has gone, or wants another part.
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }
    }

    private void Answer(Socket socket, string[] request)
    {
        var password = $"Basic {Convert.ToBase64String(Encoding.ASCII.GetBytes(_login))}";
        if (HeaderOf(request, "Proxy-Authorization") != password)
        {
            SendHead(
                socket,
                "407 Proxy Authentication Required",
                0,
                "Proxy-Authenticate: Basic realm=\"file\""
            );
            return;
        }

        var hasRange = RangeHeaderValue.TryParse(HeaderOf(request, "Range"), out var range);
        var from = (hasRange ? range!.Ranges.First().From : null) ?? 0;
        if (from >= _file.Length)
        {
            SendHead(
                socket,
                "416 Range Not Satisfiable",
                0,
                Invariant($"Content-Range: bytes */{_file.Length}")
            );
            return;
        }

        var sent = Invariant($"Content-Range: bytes {from}-{_file.Length - 1}/{_file.Length}");
        SendHead(socket, "206 Partial Content", _file.Length - from, sent);
        SendFrom(socket, from);
    }

    private void SendFrom(Socket socket, long from)
    {
        var buffer = LongFile.Buffers.Rent(LongestRead);
        try
        {
            for (var offset = from; offset < _file.Length; )
            {
                // Each read ends with a piece, and is half as long as all before it, so little is left unused.
                var wanted = Math.Clamp((offset - from) / 2, FileDigest.PieceLength, LongestRead);
                var end = (offset + wanted) / FileDigest.PieceLength * FileDigest.PieceLength;
                var part = buffer.AsSpan(0, (int)(Math.Min(end, _file.Length) - offset));
                _file.Read(offset, part);
                socket.Send(part);
                offset += part.Length;
            }
        }
        finally
        {
            LongFile.Buffers.Return(buffer);
        }
    }

    private void Fail(Exception error)
    {
        lock (_lock)
        {
            _fault ??= ExceptionDispatchInfo.Capture(error);
            _stopReader?.Invoke();
        }
    }
}
