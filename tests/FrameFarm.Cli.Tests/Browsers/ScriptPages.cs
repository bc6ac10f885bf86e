namespace FrameFarm.Cli.Tests.Browsers;

/// <summary>Small pages that need a browser.</summary>
internal static class ScriptPages
{
    /// <summary>A second of text, and then WebGL, which is another colour in each frame.</summary>
    public const string TextThenWebGl = """
        <!doctype html><body style="margin: 0; background: white; font: 12px Arial">Text
        <canvas width="32" height="16" hidden></canvas>
        <script>
          const canvas = document.querySelector("canvas");
          const gl = canvas.getContext("webgl");
          framefarm.onFrame((frame) => {
            canvas.hidden = frame < 10;
            gl.clearColor(frame / 255, 0.5, 0, 1);
            gl.clear(gl.COLOR_BUFFER_BIT);
          });
        </script>
        """;

    public static string[] Options(int frames) =>
        ["--trusted", "--width", "64", "--height", "48", "--fps", "10", "--duration", $"{frames * 100}ms"];

    /// <summary>
    /// A stand-in for the browser's program, which runs some lines of shell and then the real one.
    /// </summary>
    public static string WriteWrapper(TempFolder folder, string lines)
    {
        var real = Chromium.Browsers.BrowserLocator.Require();
        var path = folder.Write(
            $"wrapped-{Path.GetFileName(real)}",
            $"#!/bin/sh\n{lines}\nexec '{real}' \"$@\"\n"
        );
        MakeRunnable(path);
        return path;
    }

    public static void MakeRunnable(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(
                path,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );
        }
    }
}
