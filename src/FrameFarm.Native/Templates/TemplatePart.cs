namespace FrameFarm.Native.Templates;

/// <summary>A piece of a parsed template. Comments and changes of delimiters leave none.</summary>
internal abstract record TemplatePart
{
    /// <summary>Its offset in the template.</summary>
    public int Start { get; init; }

    public sealed record Literal(string Text) : TemplatePart;

    /// <summary>A tag that writes a value.</summary>
    /// <param name="Source">A variable's name, or an expression.</param>
    public sealed record Insertion(string Source, bool IsExpression, bool IsEscaped) : TemplatePart;

    /// <param name="IsInverted">
    /// It is written once if its variable is empty, and otherwise not at all.
    /// </param>
    public sealed record Section(string Name, bool IsInverted, List<TemplatePart> Parts) : TemplatePart;

    public sealed record Partial : TemplatePart;
}
