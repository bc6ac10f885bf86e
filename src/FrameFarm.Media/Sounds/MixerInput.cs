using FrameFarm.Bundles;

namespace FrameFarm.Media.Sounds;

/// <summary>One sound as it is added to the mix, with its gain and its pan.</summary>
internal sealed class MixerInput(MediaFile file, Sound sound) : IDisposable
{
    private readonly long _start = SoundMixer.SamplesIn(sound.Start);
    private long _end = SoundMixer.SamplesIn(sound.End);
    private SoundDecoder? _decoder;
    private Panner _panner = new(0);

    /// <summary>Must be given each block of the mix in turn, from any first one.</summary>
    /// <exception cref="Processes.EncoderException">ffmpeg failed.</exception>
    public void AddTo(Span<float> mix, long blockStart, float[] scratch)
    {
        const int Channels = SoundMixer.Channels;
        var from = Math.Max(_start, blockStart);
        var until = Math.Min(_end, blockStart + (mix.Length / Channels));
        if (from >= until)
        {
            return;
        }

        _decoder ??= new SoundDecoder(file, sound, SoundMixer.SamplesIn(sound.CutBefore) + from - _start);
        var wanted = scratch.AsSpan(0, (int)(until - from) * Channels);
        var read = _decoder.Read(wanted);
        Add(wanted[..read], mix[((int)(from - blockStart) * Channels)..], from);
        if (read < wanted.Length)
        {
            // The file has ended before the sound was due to.
            _end = until;
        }

        if (until == _end)
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        _decoder?.Dispose();
        _decoder = null;
    }

    private void Add(ReadOnlySpan<float> samples, Span<float> mix, long position)
    {
        for (var index = 0; index < samples.Length; index += SoundMixer.Channels)
        {
            var time = (double)position++ / SoundMixer.Rate;
            var pan = sound.PanAt(time);
            if (pan != _panner.Pan)
            {
                _panner = new Panner(pan);
            }

            var (left, right) = _panner.Apply(samples[index], samples[index + 1]);
            var gain = (float)sound.GainAt(time);
            mix[index] += left * gain;
            mix[index + 1] += right * gain;
        }
    }
}
