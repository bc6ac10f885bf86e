namespace FrameFarm.Animation;

/// <summary>
/// An expression, a time or a name is wrong. The message says how to mend it; the caller knows where it
/// stands.
/// </summary>
public sealed class AnimationException(string message) : Exception(message)
{
    /// <summary>The variable that is missing, if that is the fault.</summary>
    internal string? Variable { get; init; }

    /// <summary>Where the tag that is at fault starts, if it is in a template.</summary>
    internal int? Offset { get; set; }
}
