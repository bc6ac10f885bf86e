namespace FrameFarm.Stories;

/// <summary>The story, or an option given with it, is wrong. Its author can mend that; trying again cannot.</summary>
public sealed class StoryException(Diagnostic diagnostic, Exception? cause = null) : Exception(diagnostic.ToString(), cause)
{
    public Diagnostic Diagnostic { get; } = diagnostic;
}
