namespace FrameFarm.Native.Templates;

/// <summary>A piece of a parsed template. Comments and changes of delimiters leave none.</summary>
internal abstract record TemplatePart
{
    public sealed record Literal(string Text) : TemplatePart;

    public sealed record Variable(string Name, bool IsEscaped) : TemplatePart;

    /// <param name="IsInverted">
    /// It is written once if its variable is empty, and otherwise not at all.
    /// </param>
    public sealed record Section(string Name, bool IsInverted, List<TemplatePart> Parts) : TemplatePart;

    public sealed record Partial : TemplatePart;
}
