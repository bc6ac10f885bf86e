using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using FFMpegCore;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Video;

/// <summary>
/// A video's subtitle tracks, as files for ffmpeg that last until this is disposed of. WebM holds WebVTT, and
/// MP4 and MOV hold timed text, which ffmpeg makes from SRT.
/// </summary>
internal sealed partial class SubtitleFiles : IDisposable
{
    private const int LongestLabel = 200;

    /// <summary>Has no width, and keeps ffmpeg from taking the text round it for markup.</summary>
    private const string WordJoiner = "\u2060";

    private readonly ContainerFormat _container;
    private readonly List<(SubtitleTrack Track, string Path)> _files;

    /// <param name="scratch">What the files' paths start with.</param>
    public SubtitleFiles(VideoContents video, string scratch)
    {
        _container = video.Container;
        var tracks = video.Subtitles.Select(track =>
            track with
            {
                Cues = [.. track.Cues.Where(LastsAMillisecond)],
            }
        );
        _files =
        [
            .. tracks
                .Where(track => track.Cues.Count > 0)
                .Select((track, index) => (track, $"{scratch}.{index}.{Format}")),
        ];
    }

    private bool IsWebVtt => _container == ContainerFormat.WebM;

    private string Format => IsWebVtt ? "webvtt" : "srt";

    public async Task WriteAsync(CancellationToken cancellation)
    {
        foreach (var (track, path) in _files)
        {
            var cues = track.Cues.Select((cue, index) => IsWebVtt ? AsWebVtt(cue) : AsSrt(cue, index + 1));
            var text = string.Join("\n\n", IsWebVtt ? cues.Prepend("WEBVTT") : cues);
            await File.WriteAllTextAsync(path, text + "\n", cancellation);
        }
    }

    /// <summary>Adds the files as inputs, and gives the output's options for them.</summary>
    /// <param name="first">The number of inputs that there are already.</param>
    public List<string> AddTo(FFMpegArguments inputs, int first)
    {
        var options = new List<string>();
        foreach (var (index, (track, path)) in _files.Index())
        {
            inputs.AndFrom(Ffmpeg.Input(path), $"-f {Format}");
            options.Add($"-map {first + index}:s -c:s:{index} {(IsWebVtt ? "copy" : "mov_text")}");
            options.Add($"-disposition:s:{index} {(track.IsDefault ? "default" : "0")}");
            options.Add(Metadata(index, "language", LanguageCodes.For(_container, track.Language)));
            if (track.Label != "")
            {
                // Players of MP4 and MOV look for a track's name in either place.
                options.Add(Metadata(index, "title", track.Label));
                options.AddRange(IsWebVtt ? [] : [Metadata(index, "handler_name", track.Label)]);
            }
        }

        return options;
    }

    public void Dispose() => _files.ForEach(file => File.Delete(file.Path));

    private static string Metadata(int track, string name, string value)
    {
        var text = string.Concat(value.Where(letter => !char.IsControl(letter)).Take(LongestLabel));
        return $"-metadata:s:s:{track} {Ffmpeg.Quote($"{name}={text}")}";
    }

    private static bool LastsAMillisecond(Subtitle cue) => Milliseconds(cue.End) > Milliseconds(cue.Start);

    private static long Milliseconds(double seconds) => (long)Math.Round(seconds * 1000);

    private static string AsWebVtt(Subtitle cue) => $"{Times(cue, '.')}\n{cue.Text}";

    /// <summary>SRT has no escapes.</summary>
    private static string AsSrt(Subtitle cue, int number)
    {
        var text = WebUtility.HtmlDecode(LikeMarkup().Replace(cue.Text, $"$0{WordJoiner}"));
        return $"{number}\n{Times(cue, ',')}\n{text}";
    }

    private static string Times(Subtitle cue, char point)
    {
        return $"{Time(cue.Start)} --> {Time(cue.End)}";

        string Time(double seconds)
        {
            var time = TimeSpan.FromMilliseconds(Milliseconds(seconds));
            return string.Create(
                CultureInfo.InvariantCulture,
                $@"{(int)time.TotalHours:00}:{time:mm\:ss}{point}{time:fff}"
            );
        }
    }

    /// <summary>The starts of tags, of SubStation's codes, and of the arrow between two times.</summary>
    [GeneratedRegex(@"&lt;(?=[^<\n]*&gt;)|\{(?=\\|[A-Za-z]:)|\\(?=[Nnh{}])|--(?=&gt;)")]
    private static partial Regex LikeMarkup();
}
