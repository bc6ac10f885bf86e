using System.Text;

namespace FrameFarm.Encoder;

/// <summary>One open x264 encoder. Its units follow their lengths, as MP4 keeps them.</summary>
internal sealed unsafe class X264Stream : IDisposable
{
    private const string OwnParameters = "threads=1:log=0:annexb=0:repeat-headers=0";

    private readonly X264Library _x264;
    private readonly nint _encoder;
    private readonly int _width;
    private readonly int _height;

    /// <param name="parameters">As in <c>crf=18:fps=30/1</c>.</param>
    public X264Stream(X264Library x264, int width, int height, string preset, string parameters)
    {
        (_x264, _width, _height) = (x264, width, height);
        var settings = default(X264Parameters);
        fixed (byte* name = Terminated(preset))
        {
            Require(x264.DefaultPreset(&settings, name, null) == 0, $"has no preset {preset}");
        }

        (settings.Width, settings.Height) = (width, height);
        foreach (var parameter in $"{OwnParameters}:{parameters}".Split(':'))
        {
            var parts = parameter.Split('=');
            fixed (
                byte* name = Terminated(parts[0]),
                    value = Terminated(parts[1])
            )
            {
                Require(x264.Parse(&settings, name, value) == 0, $"does not take {parameter}");
            }
        }

        _encoder = x264.Open(&settings);
        Require(_encoder != 0, $"cannot encode pictures of {width}x{height}");

        X264Unit* units;
        int count;
        Require(x264.Headers(_encoder, &units, &count) > 0, "gave no headers");
        SequenceSet = BytesOf(units[0])[sizeof(int)..].ToArray();
        PictureSet = BytesOf(units[1])[sizeof(int)..].ToArray();
        Note = BytesOf(units[2]).ToArray();
    }

    public byte[] SequenceSet { get; }

    public byte[] PictureSet { get; }

    /// <summary>The unit in which x264 states its version and its settings, after its length.</summary>
    public byte[] Note { get; }

    public bool HasDelayedPictures => _x264.DelayedFrames(_encoder) > 0;

    /// <summary>Gives the next sample, which is valid until the next call, or nothing if none is ready.</summary>
    /// <param name="planes">A picture in yuv420p, or null once there are no more.</param>
    /// <param name="time">Of the picture, and afterwards of the sample.</param>
    public ReadOnlySpan<byte> Encode(byte* planes, ref int time)
    {
        var input = new X264Picture
        {
            Time = time,
            ColourSpace = X264Picture.Planar420,
            PlaneCount = 3,
        };
        var luma = (long)_width * _height;
        (input.Strides[0], input.Planes[0]) = (_width, (long)planes);
        (input.Strides[1], input.Planes[1]) = (_width / 2, (long)planes + luma);
        (input.Strides[2], input.Planes[2]) = (_width / 2, (long)planes + luma + (luma / 4));

        var output = default(X264Picture);
        X264Unit* units;
        int count;
        var length = _x264.Encode(_encoder, &units, &count, planes is null ? null : &input, &output);
        Require(length >= 0, "could not encode a picture");
        time = (int)output.Time;
        return length == 0 ? [] : new ReadOnlySpan<byte>(units->Bytes, length);
    }

    public void Dispose() => _x264.Close(_encoder);

    private static ReadOnlySpan<byte> BytesOf(X264Unit unit) => new(unit.Bytes, unit.Length);

    private static byte[] Terminated(string text) => Encoding.ASCII.GetBytes(text + '\0');

    private static void Require(bool holds, string complaint)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"x264 {complaint}.");
        }
    }
}
