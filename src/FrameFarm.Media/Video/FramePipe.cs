using System.IO.Pipes;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using FFMpegCore;
using FFMpegCore.Arguments;
using FFMpegCore.Pipes;
using Microsoft.Win32.SafeHandles;

namespace FrameFarm.Media.Video;

/// <summary>Feeds raw frames to ffmpeg from a thread of their own, which paints the next while ffmpeg encodes the last.</summary>
internal sealed partial class FramePipe(IEnumerable<ReadOnlyMemory<byte>> frames) : IPipeSource
{
    private ExceptionDispatchInfo? _paintFailure;

    /// <summary>Every frame has been written.</summary>
    public bool IsWhole { get; private set; }

    public IInputArgument AsInput() => OperatingSystem.IsLinux() ? new LinuxPipe(this) : new InputPipeArgument(this);

    /// <summary>ffmpeg takes a pipe that ends early for a short film, so the painter's failure has to be asked for.</summary>
    public void ThrowIfPaintingFailed() => _paintFailure?.Throw();

    public string GetStreamArguments() => "";

    public Task WriteAsync(Stream outputStream, CancellationToken cancellationToken) =>
        Task.Factory.StartNew(() => Write(outputStream), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>A broken pipe means that ffmpeg has gone, and what it logged says why.</summary>
    private static bool TryWrite(Stream pipe, ReadOnlySpan<byte> frame)
    {
        try
        {
            pipe.Write(frame);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private void Write(Stream pipe)
    {
        try
        {
            IsWhole = frames.All(frame => TryWrite(pipe, frame.Span));
        }
        catch (Exception error)
        {
            _paintFailure = ExceptionDispatchInfo.Capture(error);
        }
    }

    /// <summary>
    /// A 1 MB kernel pipe, which moves frames about twice as fast as FFMpegCore's socket. ffmpeg opens it through /proc, so no
    /// file is left behind, and when this process dies ffmpeg reads the end of its input and exits.
    /// </summary>
    private sealed partial class LinuxPipe(FramePipe source) : IInputArgument, IDisposable
    {
        private const int SetPipeSize = 1031;
        private const int PipeBytes = 1 << 20;

        private AnonymousPipeServerStream? _pipe;

        public string Text => $"-i /proc/{Environment.ProcessId}/fd/{_pipe?.GetClientHandleAsString()}";

        public void Pre(FFOptions options)
        {
            _pipe = new AnonymousPipeServerStream(PipeDirection.Out);

            // Where the system refuses the size, the pipe is only slower.
            _ = Control(_pipe.SafePipeHandle, SetPipeSize, PipeBytes);
        }

        /// <param name="cancellationToken">Signals that ffmpeg has exited.</param>
        public async Task During(CancellationToken cancellationToken = default)
        {
            // With the last reader closed, a write that is waiting for room fails instead of waiting for ever.
            cancellationToken.Register(_pipe!.ClientSafePipeHandle.Dispose);
            using var writeEnd = _pipe.SafePipeHandle;
            await using var stream = new FileStream(new SafeFileHandle(writeEnd.DangerousGetHandle(), false), FileAccess.Write, 0);
            await source.WriteAsync(stream, cancellationToken);
        }

        public void Post() => Dispose();

        public void Dispose()
        {
            _pipe?.DisposeLocalCopyOfClientHandle();
            _pipe?.Dispose();
        }

        [LibraryImport("libc", EntryPoint = "fcntl")]
        private static partial int Control(SafePipeHandle pipe, int command, int argument);
    }
}
