namespace FrameFarm.Compiling;

/// <summary>
/// The cause of the error about a page whose length nothing tells. A scene can give it one.
/// </summary>
internal sealed class EndlessPageException : Exception;
