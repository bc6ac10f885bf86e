using System.Text;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Html.Files;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Options;
using FrameFarm.Stories.Variables;

namespace FrameFarm.Stories;

/// <summary>Finds a story on the disk, and makes a bundle of it.</summary>
public static class StoryLoader
{
    private static readonly string[] NamesInFolder = ["story.yaml", "story.yml", "story.json", "index.html"];

    /// <summary>Reads a story's file or folder, and bundles it with all that it uses.</summary>
    /// <param name="path">
    /// A story's YAML or JSON file, an HTML page, a folder with one of them, an SVG file, or a bundle's zip.
    /// </param>
    /// <exception cref="StoryException">The story cannot be rendered as it is.</exception>
    public static LoadedStory Load(string path, StoryOptions? options = null)
    {
        options ??= new StoryOptions();
        var file = FindFile(path, options);
        return Path.GetExtension(file).ToUpperInvariant() switch
        {
            ".ZIP" => new LoadedStory(Unpack(file, options), Bundler.FolderOf(file), []),
            ".HTML" or ".HTM" => LoadPage(file, options),
            ".SVG" => LoadSvg(file, options),
            ".YAML" or ".YML" => Bundler.Gather(
                FrontEnds.Yaml,
                TextFile.ReadAsUtf8(file, options.Limits),
                file,
                options
            ),
            _ => LoadJson(file, options),
        };
    }

    /// <summary>Every variable that can be set for a story. Its file is read, and not compiled.</summary>
    /// <exception cref="StoryException">The file cannot be parsed, or its top level is wrong.</exception>
    internal static IReadOnlyList<StoryInput> InputsOf(string path, StoryOptions options)
    {
        var file = FindFile(path, options);
        var extension = Path.GetExtension(file).ToUpperInvariant();
        if (extension is ".ZIP" or ".SVG" || LottieFormat.IsFile(file, options.Limits))
        {
            return [];
        }

        var data = TextFile.ReadAsUtf8(file, options.Limits);
        return extension switch
        {
            ".HTML" or ".HTM" => CompositionRoot.In(data, file, options)?.Inputs(options.Limits) ?? [],
            ".YAML" or ".YML" => StoryInputs.In(FrontEnds.Yaml, data, file, options),
            _ => StoryInputs.In(FrontEnds.Json, data, file, options),
        };
    }

    /// <summary>The variables that a story's own file asks for or declares. Nothing is checked.</summary>
    internal static IEnumerable<string> VariablesOf(string path, LimitSet limits)
    {
        var candidates = NamesInFolder.Select(name => Path.Combine(path, name)).Prepend(path);
        if (candidates.FirstOrDefault(File.Exists) is not { } file)
        {
            return [];
        }

        var text = SavedText.Decode(TextFile.ReadBytes(file, limits)).Text;
        var root = CompositionRoot.In(
            Encoding.UTF8.GetBytes(text),
            file,
            new StoryOptions { Limits = limits }
        );
        return UnusedVariables.AskedIn(text).Concat(root?.VariableNames() ?? []);
    }

    /// <summary>The story's own file: the path itself, or the one in that folder.</summary>
    internal static string FindFile(string path, StoryOptions options)
    {
        var candidates = NamesInFolder.Select(name => Path.Combine(path, name)).Append(path).ToList();
        candidates.ForEach(candidate => options.OnFile?.Invoke(candidate));
        if (candidates.Find(File.Exists) is not { } file)
        {
            var message = Directory.Exists(path)
                ? "The folder has no story.yaml, story.json or index.html. Name the story's file itself."
                : NearFiles.NoSuchFile(path);
            throw new StoryException(new Diagnostic(path, message));
        }

        if (options.ConfineFiles && file != path && new FileInfo(file).LinkTarget is not null)
        {
            var message = "This is a link, and only the folder's own files are read. Name its target.";
            throw new StoryException(new Diagnostic(file, message));
        }

        return file;
    }

    private static LoadedStory LoadPage(string file, StoryOptions options)
    {
        var html = TextFile.ReadAsUtf8(file, options.Limits);
        if (CompositionRoot.In(html, file, options) is not { } root)
        {
            return Bundler.Gather(PlainPage.Format, html, file, options);
        }

        var story = Bundler.Gather(PlainPage.Format, html, file, root.Complete(options));
        var warning = root.Diagnose(
            "This is a HyperFrames project, whose clips and timelines play only if the page is run. "
                + "If you trust its code, add --trusted."
        );
        return story with { Warnings = [warning, .. story.Warnings] };
    }

    private static LoadedStory LoadSvg(string file, StoryOptions options)
    {
        var svg = TextFile.ReadAsUtf8(file, options.Limits);
        return Bundler.Gather(SvgStory.Format, svg, file, SvgStory.Complete(svg, file, options));
    }

    private static LoadedStory LoadJson(string file, StoryOptions options)
    {
        var json = LottieFormat.IsNamedAsOne(file) ? [] : TextFile.ReadAsUtf8(file, options.Limits);
        return LottieFormat.IsOne(file, json)
            ? throw LottieFormat.Untrusted(file)
            : Bundler.Gather(FrontEnds.Json, json, file, options);
    }

    private static Bundle Unpack(string file, StoryOptions options)
    {
        var hasOwnShape = options is { Width: null, Height: null, Fps: null, Duration: null, Route: null };
        var hasOwnContent = options is { Vars.Count: 0, VarsJson: null, Seed: 0, BackgroundMovie: null };
        var hasOwnBlur = options is { MotionBlur: null, Shutter: null };
        if (!hasOwnShape || !hasOwnContent || !hasOwnBlur)
        {
            throw new StoryException(
                new Diagnostic(
                    file,
                    "A bundle's size, rate, length, route, blur, film and variables are fixed. "
                        + "Set them when it is made."
                )
            );
        }

        try
        {
            using var zip = File.OpenRead(file);
            return new Budget(options.Limits).Load(
                file,
                () => BundleArchive.Read(zip, options.Limits),
                options.Cancellation
            );
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new StoryException(
                new Diagnostic(file, $"This cannot be read as a bundle: {error.Message}"),
                error
            );
        }
    }
}
