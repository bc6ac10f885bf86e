namespace FrameFarm.Stories;

/// <summary>
/// The story, or an option given with it, is wrong. Its author can mend that; trying again cannot.
/// </summary>
public sealed class StoryException(Diagnostic diagnostic, Exception? cause = null)
    : Exception(diagnostic.ToString(), cause)
{
    /// <summary>What is wrong, and where.</summary>
    public Diagnostic Diagnostic { get; } = diagnostic;
}
