namespace FrameFarm.Stories;

/// <summary>
/// The story, or an option given with it, is wrong. Its author can mend that; trying again cannot.
/// </summary>
public sealed class StoryException(Diagnostic diagnostic, Exception? cause = null)
    : Exception(diagnostic.ToString(), cause)
{
    /// <summary>What is wrong, and where.</summary>
    public Diagnostic Diagnostic { get; } = diagnostic;

    /// <summary>The variable that is missing or has a wrong value, if that is the fault.</summary>
    internal string? Variable { get; init; }
}
