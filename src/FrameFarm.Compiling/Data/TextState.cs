namespace FrameFarm.Compiling.Data;

/// <summary>How much may still be read into a datum's text.</summary>
internal enum TextState
{
    /// <summary>The story's author wrote it, so it may be a template or an expression.</summary>
    Written,

    /// <summary>It may be an expression, but is no template, as an attribute in filled markup is.</summary>
    Filled,

    /// <summary>It is a value, which is never filled or evaluated again.</summary>
    Settled,
}
