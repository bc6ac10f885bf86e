using System.Text.Json.Serialization;

namespace FrameFarm.Farm.Jobs;

/// <summary>What a job makes.</summary>
[JsonConverter(typeof(CamelCase<OutputFormat>))]
public enum OutputFormat
{
    /// <summary>A video, in H.264 unless another codec is chosen.</summary>
    Mp4,

    /// <summary>A PNG file for each frame. A farm gives out every such sequence as one zip file.</summary>
    Png,

    /// <summary>A video, in VP9 unless another codec is chosen.</summary>
    Webm,

    /// <summary>A video, in ProRes unless another codec is chosen.</summary>
    Mov,

    /// <summary>An animation of at most 256 colours.</summary>
    Gif,

    /// <summary>An animation, or a still if there is one frame.</summary>
    Webp,

    /// <summary>An animated PNG.</summary>
    Apng,

    /// <summary>A JPEG file for each frame.</summary>
    Jpeg,

    /// <summary>A WebP file for each frame.</summary>
    Webps,
}

internal static class OutputFormats
{
    extension(OutputFormat format)
    {
        /// <summary>As the HTTP API spells it.</summary>
        public string Name => format.ToString().ToLowerInvariant();

        public bool IsSequence => format is OutputFormat.Png or OutputFormat.Jpeg or OutputFormat.Webps;

        /// <summary>Of the output's file, or of each file of a sequence.</summary>
        public string Extension =>
            format switch
            {
                OutputFormat.Jpeg => ".jpg",
                OutputFormat.Webps => ".webp",
                _ => $".{format.Name}",
            };

        /// <summary>Of the one file that a farm gives out.</summary>
        public string MediaType =>
            format switch
            {
                OutputFormat.Mp4 or OutputFormat.Webm => $"video/{format.Name}",
                OutputFormat.Mov => "video/quicktime",
                _ => format.IsSequence ? "application/zip" : $"image/{format.Name}",
            };

        public bool IsVideo => format is OutputFormat.Mp4 or OutputFormat.Webm or OutputFormat.Mov;

        public bool NeedsFfmpeg => format.IsVideo || format == OutputFormat.Gif;

        /// <summary>
        /// Whether renderers make a file of each frame, and not a segment of each range. A GIF is made from
        /// PNG files.
        /// </summary>
        internal bool IsMadeOfStills => format.IsSequence || format == OutputFormat.Gif;
    }

    /// <exception cref="BadRequestException">There is no format of that name.</exception>
    public static OutputFormat Parse(string name)
    {
        var formats = Enum.GetValues<OutputFormat>();
        foreach (var format in formats)
        {
            if (format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return format;
            }
        }

        var names = string.Join(", ", formats.Select(format => format.Name));
        throw new BadRequestException($"format: FrameFarm cannot write \"{name}\". Use one of {names}.");
    }
}
