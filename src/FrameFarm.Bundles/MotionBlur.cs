namespace FrameFarm.Bundles;

/// <summary>How each frame is made from several instants within it.</summary>
/// <param name="Samples">The number of instants.</param>
/// <param name="Shutter">How long the shutter is open, in degrees: 360 is the whole frame.</param>
internal sealed record MotionBlur(int Samples, double Shutter)
{
    public const int FewestSamples = 2;
    public const int UsualSamples = 8;
    public const int MostSamples = 64;
    public const double UsualShutter = 180;
    public const double WidestShutter = 360;

    /// <summary>A manifest may come from anywhere.</summary>
    internal bool IsValid =>
        Samples is >= FewestSamples and <= MostSamples && Shutter is > 0 and <= WidestShutter;

    /// <summary>
    /// The shutter opens with the frame, and has closed by the next. So nothing is blended across a cut.
    /// </summary>
    public IEnumerable<double> InstantsOf(int frame) =>
        Enumerable.Range(0, Samples).Select(sample => frame + (Shutter / WidestShutter * sample / Samples));
}
