using System.IO.MemoryMappedFiles;
using FrameFarm.Encoder;
using FrameFarm.Media.Video.H264;

namespace FrameFarm.Media.Video.X264;

/// <summary>
/// One worker's own <see cref="EncoderProcess"/>, which is started for its first segment and stays for the
/// others. That spares an ffmpeg for each segment, and a pipe for each picture.
/// </summary>
/// <param name="version">Of ffmpeg's x264. Only the same one gives the bytes that other nodes give.</param>
internal sealed class ResidentX264(string version) : IDisposable
{
    private EncoderProcess? _process;
    private bool _cannotRun;

    /// <summary>Null if the process cannot run here.</summary>
    public IX264Run? TryOpen(X264Options options, SegmentWriter output, CancellationToken cancellation)
    {
        _process ??= _cannotRun ? null : EncoderProcess.TryStart(version, cancellation);
        _cannotRun = _process is null;
        return _process is null ? null : new Run(_process, options, output, onAbandon: Stop, cancellation);
    }

    public void Dispose() => Stop();

    /// <summary>The next segment would start another process.</summary>
    public void Stop()
    {
        _process?.Dispose();
        _process = null;
    }

    /// <summary>
    /// A request's answer is read only when the next is due, so that x264 works while the caller paints.
    /// </summary>
    private sealed class Run(
        EncoderProcess process,
        X264Options options,
        SegmentWriter output,
        Action onAbandon,
        CancellationToken cancellation
    ) : IX264Run
    {
        private readonly CancellationTokenRegistration _stop = cancellation.Register(process.Kill);
        private MemoryMappedViewAccessor? _picture;
        private bool _isAnswerDue;
        private bool _isFinished;

        public void Write(int offset, ReadOnlySpan<byte> samples)
        {
            TakeSamples();
            _picture ??= Open();
            _picture.SafeMemoryMappedViewHandle.WriteSpan((ulong)offset, samples);
        }

        public void Encode(int time)
        {
            TakeSamples();
            Ask(EncoderRequest.Encode, requests => requests.Write(time));
            _isAnswerDue = true;
        }

        public void Finish()
        {
            TakeSamples();
            Ask(EncoderRequest.Close);
            _isAnswerDue = true;
            TakeSamples();
            _isFinished = true;
        }

        public void Dispose()
        {
            _stop.Dispose();
            _picture?.Dispose();
            if (!_isFinished || cancellation.IsCancellationRequested)
            {
                onAbandon();
            }
        }

        private MemoryMappedViewAccessor Open()
        {
            Ask(EncoderRequest.Open, requests =>
            {
                requests.Write(options.Width);
                requests.Write(options.Height);
                requests.Write(options.Preset);
                requests.Write(options.Parameters);
            });
            var sequenceSet = ReadBytes(ReadNumber());
            var pictureSet = ReadBytes(ReadNumber());
            output.Begin(StreamParameters.ConfigurationOf(sequenceSet, pictureSet));

            using var map = MemoryMappedFile.CreateFromFile(
                process.Picture!,
                mapName: null,
                capacity: 0,
                MemoryMappedFileAccess.ReadWrite,
                HandleInheritability.None,
                leaveOpen: true
            );
            return map.CreateViewAccessor();
        }

        private void TakeSamples()
        {
            while (_isAnswerDue && ReadNumber() is > 0 and var length)
            {
                var time = ReadNumber();
                output.Add(ReadBytes(length), time);
            }

            _isAnswerDue = false;
        }

        private void Ask(EncoderRequest request, Action<BinaryWriter>? writeRest = null)
        {
            try
            {
                process.Requests.Write((byte)request);
                writeRest?.Invoke(process.Requests);
                process.Requests.Flush();
            }
            catch (IOException)
            {
                throw process.Failure();
            }
        }

        private int ReadNumber() => BitConverter.ToInt32(ReadBytes(sizeof(int)));

        private byte[] ReadBytes(int length)
        {
            var bytes = process.Answers.ReadBytes(length);
            return bytes.Length == length ? bytes : throw process.Failure();
        }
    }
}
