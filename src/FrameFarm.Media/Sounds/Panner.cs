namespace FrameFarm.Media.Sounds;

/// <summary>
/// Moves a stereo sound to one side. As in Web Audio's StereoPannerNode, what leaves the far channel joins
/// the near one. Both are then scaled, so that a centred sound keeps its power wherever it goes.
/// </summary>
internal readonly struct Panner
{
    private readonly float _near;
    private readonly float _across;
    private readonly float _far;

    /// <param name="pan">From -1, the left, to 1.</param>
    public Panner(double pan)
    {
        Pan = pan;
        var (sine, cosine) = double.SinCosPi(Math.Min(Math.Abs(pan), 1) / 2);
        var scale = 1 / Math.Sqrt(1 + sine);
        _near = (float)scale;
        _across = (float)(sine * scale);
        _far = (float)(cosine * scale);
    }

    public double Pan { get; }

    public (float Left, float Right) Apply(float left, float right) =>
        Pan switch
        {
            < 0 => ((left * _near) + (right * _across), right * _far),
            > 0 => (left * _far, (right * _near) + (left * _across)),
            _ => (left, right),
        };
}
