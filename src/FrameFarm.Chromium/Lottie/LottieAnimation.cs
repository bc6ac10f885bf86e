using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;

namespace FrameFarm.Chromium.Lottie;

/// <summary>
/// A Lottie animation whose structure has been checked. lottie-web says nothing of where a fault is, and
/// passes over many in silence. See https://lottie.github.io/lottie-spec/.
/// </summary>
internal sealed class LottieAnimation
{
    private const int PrecompositionLayer = 0;
    private const int ImageLayer = 2;
    private const int ShapeLayer = 4;
    private const int TextLayer = 5;

    /// <summary>
    /// After Effects writes the frames of a rate such as 29.97 a little off their whole numbers.
    /// </summary>
    private const double Slack = 0.001;

    /// <summary>The properties without which each kind of shape cannot be drawn.</summary>
    private static readonly Dictionary<string, string[]> NeededByShapes = new()
    {
        ["rc"] = ["p", "s"],
        ["el"] = ["p", "s"],
        ["sh"] = ["ks"],
        ["fl"] = ["c", "o"],
        ["st"] = ["c", "o", "w"],
        ["gf"] = ["g", "s", "e", "o"],
        ["gs"] = ["g", "s", "e", "o", "w"],
        ["tm"] = ["s", "e"],
    };

    private readonly Dictionary<string, Datum> _assets = [];

    /// <summary>For each precomposition that has been met, whether its check has ended.</summary>
    private readonly Dictionary<Datum, bool> _checked = [];

    /// <param name="file">What errors call it.</param>
    /// <exception cref="Stories.StoryException">It is broken.</exception>
    public LottieAnimation(ReadOnlySpan<byte> content, string file, LimitSet limits)
    {
        limits.Check(Limit.StorySize, content.Length);
        var json = Encoding.UTF8.GetBytes(TextFile.Decode(content, file));
        Root = JsonReader.Read(json, file, new Budget(limits));
        if (!Root.IsObject || (Root["layers"] ?? Root["fr"]) is null)
        {
            throw Root.Error("This is not a Lottie animation. One is an object with \"fr\" and \"layers\".");
        }

        Width = Side("w", limits, Limit.Width);
        Height = Side("h", limits, Limit.Height);
        Rate = FrameRates.Read(Root.Required("fr"), limits);

        var end = Root.Required("op");
        var frames = Math.Floor(end.Number - Root.Required("ip").Number + Slack);
        end.Check(limits, Limit.FrameCount, frames);
        FrameCount =
            frames >= 1 ? (int)frames : throw end.Error("The animation must end after its start, \"ip\".");

        foreach (var asset in Root["assets"]?.Items ?? [])
        {
            _assets.TryAdd(asset["id"]?.Text ?? "", asset);
        }

        CheckLayers(Root.Required("layers"));
    }

    public Datum Root { get; }

    public int Width { get; }

    public int Height { get; }

    public FrameRate Rate { get; }

    public int FrameCount { get; }

    /// <summary>The assets that its image layers show.</summary>
    public HashSet<Datum> Images { get; } = [];

    /// <summary>Of each kind of thing that lottie-web leaves out, where it first is.</summary>
    public LottieLacks Lacks { get; } = new();

    private int Side(string name, LimitSet limits, Limit limit)
    {
        var side = Root.Required(name);
        return side.Derive(Math.Round(side.Number)).WholeNumber(limits, limit);
    }

    private void CheckLayers(Datum layers)
    {
        Budget.CheckStack();
        foreach (var layer in layers.Items)
        {
            var kind = layer.Required("ty").WholeNumber(0, int.MaxValue);
            Lacks.NoteLayer(layer, kind);

            // Without these, lottie-web would never show it.
            if (kind <= TextLayer)
            {
                _ = (layer.Required("ip").Number, layer.Required("op").Number);
            }

            if (kind == ShapeLayer)
            {
                CheckShapes(layer["shapes"]);
            }
            else if (kind == ImageLayer)
            {
                Images.Add(AssetOf(layer));
            }
            else if (kind == PrecompositionLayer)
            {
                CheckPrecomposition(layer);
            }
        }
    }

    private void CheckShapes(Datum? shapes)
    {
        foreach (var shape in shapes?.Items ?? [])
        {
            Lacks.NoteShape(shape);
            var kind = shape.Required("ty").Text;
            foreach (var name in NeededByShapes.GetValueOrDefault(kind, []))
            {
                // A property has its value, or the id of a slot that has.
                var property = shape.Required(name);
                _ = property["sid"] ?? property.Required("k");
            }

            if (kind == "gr")
            {
                CheckShapes(shape["it"]);
            }
        }
    }

    private void CheckPrecomposition(Datum layer)
    {
        var asset = AssetOf(layer);
        if (_checked.TryAdd(asset, false))
        {
            CheckLayers(asset.Required("layers"));
            _checked[asset] = true;
        }
        else if (!_checked[asset])
        {
            throw layer.Required("refId").Error("This precomposition is inside itself. Take the layer out.");
        }
    }

    private Datum AssetOf(Datum layer)
    {
        var id = layer.Required("refId");
        return _assets.GetValueOrDefault(id.Text)
            ?? throw id.Error($"The animation has no asset \"{id.Text}\". Export it again with its assets.");
    }
}
