using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FrameFarm.Encoder;

/// <summary>
/// Answers each <see cref="EncoderRequest"/> on its standard input, until that ends. x264 is under the GPL, so
/// it is loaded here and never into a user's own process.
/// </summary>
internal sealed unsafe partial class EncoderProgram(
    X264Library x264,
    SharedPicture picture,
    BinaryReader requests,
    BinaryWriter answers
)
{
    private (int Width, int Height, string Preset) _lastKind;

    /// <param name="arguments">The build of x264 to load.</param>
    public static int Main(string[] arguments)
    {
        try
        {
            var x264 = new X264Library(int.Parse(arguments[0], CultureInfo.InvariantCulture));
            using var picture = new SharedPicture();
            using var requests = new BinaryReader(StandardStream(0, FileAccess.Read));
            using var answers = new BinaryWriter(StandardStream(1, FileAccess.Write));
            new EncoderProgram(x264, picture, requests, answers).Serve();
            return 0;
        }
        catch (Exception error)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }

    /// <summary>Unlike the console's own streams, these have buffers, and report a broken pipe.</summary>
    private static FileStream StandardStream(int descriptor, FileAccess access) =>
        new(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 1 << 16);

    [LibraryImport("libc", EntryPoint = "malloc_trim")]
    private static partial int TrimHeap(nuint kept);

    private void Serve()
    {
        // This also finds out at once if the system's C library is not glibc.
        _ = TrimHeap(kept: 0);
        answers.Write(FindVersion());
        answers.Write(picture.Path);
        answers.Flush();
        while (requests.BaseStream.ReadByte() == (int)EncoderRequest.Open)
        {
            ServeStream();
        }
    }

    /// <summary>The library tells its version only in the note that it writes into a stream.</summary>
    private string FindVersion()
    {
        using var stream = new X264Stream(x264, width: 16, height: 16, "ultrafast", "qp=1");
        return Encoding.Latin1.GetString(stream.Note).Split("x264 - core ")[1].Split(" - ")[0];
    }

    private void ServeStream()
    {
        var width = requests.ReadInt32();
        var height = requests.ReadInt32();
        var preset = requests.ReadString();
        var parameters = requests.ReadString();
        ReleaseMemoryUnlessFor((width, height, preset));
        using var stream = new X264Stream(x264, width, height, preset, parameters);
        picture.Resize((long)width * height * 3 / 2);
        AnswerUnit(stream.SequenceSet);
        AnswerUnit(stream.PictureSet);
        answers.Flush();

        // The note goes before the first picture, where ffmpeg puts it too.
        var note = stream.Note;
        while (requests.ReadByte() == (byte)EncoderRequest.Encode)
        {
            Encode(picture.Planes, requests.ReadInt32());
            EndSamples();
        }

        while (stream.HasDelayedPictures)
        {
            Encode(planes: null, time: 0);
        }

        EndSamples();

        void Encode(byte* planes, int time)
        {
            var sample = stream.Encode(planes, ref time);
            if (!sample.IsEmpty)
            {
                answers.Write(note.Length + sample.Length);
                answers.Write(time);
                answers.Write(note);
                answers.Write(sample);
                note = [];
            }
        }
    }

    /// <summary>
    /// The last stream's memory is kept for one like it, but one large job must not hold it for good.
    /// </summary>
    private void ReleaseMemoryUnlessFor((int, int, string) kind)
    {
        if (kind != _lastKind)
        {
            _ = TrimHeap(kept: 0);
            _lastKind = kind;
        }
    }

    private void AnswerUnit(byte[] unit)
    {
        answers.Write(unit.Length);
        answers.Write(unit);
    }

    private void EndSamples()
    {
        answers.Write(0);
        answers.Flush();
    }
}
