namespace FrameFarm.Limits;

// Each has a row in docs/limits.md, and a test holds the two together.
internal sealed partial class Limit
{
    private const long K = 1000,
        M = 1000 * K,
        G = 1000 * M;

    private static readonly List<Limit> Known = [];

    // The output.
    public static readonly Limit Width = new(
        "width",
        16_384,
        32_000,
        "The frame's width",
        "Make it narrower"
    );
    public static readonly Limit Height = new(
        "height",
        16_384,
        32_000,
        "The frame's height",
        "Make it lower"
    );
    public static readonly Limit FramePixels = new(
        "frame-pixels",
        70 * M,
        500 * M,
        "The number of pixels in a frame",
        "Make it smaller"
    );
    public static readonly Limit Fps = new("fps", K, 10 * K, "The frame rate", "Lower it");
    public static readonly Limit FrameCount = new(
        "frame-count",
        5_184_000,
        100 * M,
        "The frame count",
        "Shorten the story"
    );

    // A story's data.
    public static readonly Limit StorySize = new(
        "story-size",
        64 * M,
        500 * M,
        "The size of the story's text",
        "Move pictures into files"
    );
    public static readonly Limit DataDepth = new(
        "data-depth",
        64,
        256,
        "The nesting of lists and objects",
        "Flatten them"
    );
    public static readonly Limit DataValues = new(
        "data-values",
        M,
        G,
        "The number of values, with aliases written out,",
        "Use fewer"
    );
    public static readonly Limit SceneDepth = new(
        "scene-depth",
        16,
        64,
        "The nesting of scenes",
        "See that no scene's file names itself"
    );
    public static readonly Limit Steps = new(
        "steps",
        100 * K,
        G,
        "The number of steps",
        "Use a tween's \"repeat\" in place of a loop"
    );
    public static readonly Limit ExpressionDepth = new(
        "expression-depth",
        64,
        256,
        "The nesting of an expression or a template",
        "Move parts of it into variables"
    );
    public static readonly Limit TemplateParts = new(
        "template-parts",
        50 * K,
        M,
        "The number of tags and lines in a template",
        "Repeat with a section, or join lines"
    );

    // A batch's table.
    public static readonly Limit BatchSize = new(
        "batch-size",
        256 * M,
        500 * M,
        "The size of the table, unpacked,",
        "Split it"
    );
    public static readonly Limit BatchValues = new(
        "batch-values",
        5 * M,
        G,
        "The number of values in the table",
        "Split it"
    );

    // A page.
    public static readonly Limit Elements = new(
        "elements",
        100 * K,
        100 * M,
        "The number of elements",
        "Use fewer"
    );
    public static readonly Limit ElementDepth = new(
        "element-depth",
        256,
        1024,
        "The nesting of elements",
        "Look for a missing end tag"
    );
    public static readonly Limit TextLength = new(
        "text-length",
        M,
        500 * M,
        "The length of the text on show",
        "Shorten it"
    );
    public static readonly Limit TableSlots = new(
        "table-slots",
        M,
        G,
        "A table's rows times its columns",
        "Span fewer columns"
    );
    public static readonly Limit SvgCopies = new(
        "svg-copies",
        100 * K,
        G,
        "The number of elements that an SVG repeats",
        "Nest fewer uses, patterns and markers"
    );
    public static readonly Limit CssDepth = new(
        "css-depth",
        64,
        256,
        "The nesting of CSS blocks, layers or imports",
        "Look for a missing closing bracket"
    );
    public static readonly Limit CssTerms = new(
        "css-terms",
        256,
        1024,
        "The number of parts in a selector, a calculation or a chain of variables",
        "Simplify it"
    );
    public static readonly Limit CssTokens = new(
        "css-tokens",
        20 * K,
        10 * M,
        "The length of a CSS value, with its variables written out,",
        "Shorten it"
    );
    public static readonly Limit CssImports = new(
        "css-imports",
        K,
        M,
        "The number of imported style sheets",
        "Import fewer"
    );
    public static readonly Limit ImagePixels = new(
        "image-pixels",
        150 * M,
        500 * M,
        "The number of pixels in an image",
        "Shrink it"
    );
    public static readonly Limit Blur = new("blur", 2 * K, M, "The radius of a blur", "Make it smaller");
    public static readonly Limit FilterSteps = new(
        "filter-steps",
        K,
        4 * K,
        "The number of steps in a filter",
        "Use fewer"
    );
    public static readonly Limit LayerPixels = new(
        "layer-pixels",
        500 * M,
        1000 * G,
        "The number of pixels in a frame's layers",
        "Use fewer large blurs, gradients and pictures"
    );

    // Whatever gets past the others.
    public static readonly Limit LoadSeconds = new(
        "load-seconds",
        120,
        M,
        "The time in seconds to load the story",
        "Simplify it"
    );
    public static readonly Limit FrameSeconds = new(
        "frame-seconds",
        60,
        M,
        "The time in seconds to paint one frame",
        "Simplify it"
    );
    public static readonly Limit StoryMemory = new(
        "story-memory",
        500 * M,
        1000 * G,
        "The memory that the story takes",
        "Simplify it"
    );
    public static readonly Limit BrowserMemory = new(
        "browser-memory",
        4 * G,
        1000 * G,
        "The memory that the page's browser takes",
        "Simplify the page"
    );

    // Bundles and requests.
    public static readonly Limit BundleSize = new(
        "bundle-size",
        20 * G,
        1000 * G,
        "The size of a bundle or an upload",
        "Use smaller files"
    );
    public static readonly Limit UnpackedSize = new(
        "unpacked-size",
        20 * G,
        1000 * G,
        "The size of a story's files",
        "Use smaller ones"
    );
    public static readonly Limit HeldSize = new(
        "held-size",
        2 * G,
        1000 * G,
        "The size of a story's files, but for long clips and sounds,",
        "Use smaller ones"
    );
    public static readonly Limit BundleFiles = new(
        "bundle-files",
        100 * K,
        10 * M,
        "The number of files in a bundle",
        "Use fewer"
    );
    public static readonly Limit RequestRate = new(
        "request-rate",
        500,
        M,
        "The number of requests a second from one address",
        "Wait a moment"
    );

    // What the command line fetches.
    public static readonly Limit DownloadSeconds = new(
        "download-seconds",
        30,
        M,
        "The time in seconds for one download",
        "Save the file beside the story"
    );
    public static readonly Limit DownloadSize = new(
        "download-size",
        50 * M,
        2 * G,
        "The size of one download",
        "Save the file beside the story"
    );
}
