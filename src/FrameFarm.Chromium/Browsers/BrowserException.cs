namespace FrameFarm.Chromium.Browsers;

/// <summary>
/// The browser is missing, has crashed or hangs. The story need not be at fault, so another try may work.
/// </summary>
internal sealed class BrowserException(string message, Exception? cause = null) : Exception(message, cause);
