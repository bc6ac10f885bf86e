namespace FrameFarm.Media.Processes;

/// <summary>ffmpeg is missing or has failed. The message gives its reason.</summary>
internal sealed class EncoderException(string message, Exception? cause = null) : Exception(message, cause);
