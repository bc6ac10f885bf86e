using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Properties.Shorthands;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Registry;

/// <summary>Every supported property, by each of its names.</summary>
internal static class PropertyRegistry
{
    /// <summary>
    /// What Chromium also knows with a <c>-webkit-</c> prefix. A trailing star stands for any ending.
    /// </summary>
    private const string Prefixed = """
        align-* animation* appearance backface-visibility background-clip background-origin background-size
        border-radius border-top-left-radius border-top-right-radius border-bottom-left-radius
        border-bottom-right-radius box-decoration-break box-shadow box-sizing clip-path column* filter flex*
        font-feature-settings justify-content mask* opacity order perspective* transform* transition* shape-*
        hyphenate-character writing-mode
        """;

    private const string Webkit = "-webkit-";

    private static readonly Dictionary<string, Property> ByName = [];

    /// <summary>The physical longhands in the order of their indexes: the inherited ones first.</summary>
    public static readonly Longhand[] Longhands = NumberLonghands();

    public static readonly int InheritedCount = Array.FindIndex(Longhands, longhand =>
        !longhand.Group.IsInherited
    );

    static PropertyRegistry()
    {
        AddLogicalLonghands();
        LinkTurns();
        ShorthandTable.Define(AddShorthand, Longhands);
    }

    public static PropertyValues InitialValues { get; } = new(Longhands.Length);

    public static IEnumerable<Property> All => ByName.Values;

    /// <param name="name">In lower case.</param>
    public static Property? Find(string name) =>
        ByName.GetValueOrDefault(name) ?? ByName.GetValueOrDefault(StandardName(name));

    /// <summary>The values of a child that sets nothing.</summary>
    public static PropertyValues InheritFrom(PropertyValues parent)
    {
        var child = new PropertyValues(Longhands.Length);
        foreach (var longhand in Longhands.AsSpan(..InheritedCount))
        {
            child[longhand] = parent[longhand];
        }

        return child;
    }

    private static string StandardName(string alias) =>
        alias switch
        {
            "word-wrap" => "overflow-wrap",
            "page-break-inside" or "-webkit-column-break-inside" => "break-inside",
            "grid-gap" or "grid-row-gap" or "grid-column-gap" => alias["grid-".Length..],
            _ when alias.StartsWith(Webkit, StringComparison.Ordinal) => Unprefixed(alias[Webkit.Length..])
                ?? alias,
            _ => alias,
        };

    /// <summary>WebKit named the flow-relative properties before the standard did, and differently.</summary>
    private static string? Unprefixed(string name) =>
        name.Split('-') switch
        {
            ["margin" or "padding" or "border", "start" or "end" or "before" or "after", ..] => StandardSide(
                name
            ),
            [.., "logical", "width"] => name.Replace("logical-width", "inline-size"),
            [.., "logical", "height"] => name.Replace("logical-height", "block-size"),
            _ => NamePatterns.Match(Prefixed, name) ? name : null,
        };

    private static string StandardSide(string name) =>
        name.Replace("-start", "-inline-start")
            .Replace("-end", "-inline-end")
            .Replace("before", "block-start")
            .Replace("after", "block-end");

    private static void AddShorthand(string name, string longhandNames, Expander expand, Joiner join)
    {
        var longhands = Array.ConvertAll(longhandNames.Split(' '), part => (Longhand)ByName[part]);
        ByName.Add(name, new Shorthand(name, longhands, expand, join));
    }

    private static Longhand[] NumberLonghands()
    {
        // The inherited groups must come first, as inheriting copies the front of the list.
        PropertyGroup[] groups =
        [
            FontProperties.Group,
            TextProperties.Group,
            InkProperties.Group,
            InkProperties.SharedWithSvg,
            TableProperties.Group,
            ContentProperties.Inherited,
            ContentProperties.Group,
            ContentProperties.SharedWithBox,
            BoxProperties.Group,
            BoxProperties.InsetGroup,
            ContainProperties.Group,
            ContainerProperties.Group,
            ZoomProperties.Group,
            AlignProperties.Group,
            FlexProperties.Group,
            GridProperties.Group,
            BorderProperties.Group,
            BorderImageProperties.Group,
            BackgroundProperties.Group,
            DecorationProperties.Group,
            EffectProperties.Group,
            EffectProperties.SharedWithSvg,
            EffectProperties.SharedWithTransform,
            TransformProperties.Group,
            OffsetProperties.Group,
            OffsetProperties.SharedWithSvg,
            SvgProperties.Group,
            AnimationProperties.Group,
        ];
        var longhands = groups.SelectMany(group => group.Longhands).ToArray();
        for (var i = 0; i < longhands.Length; i++)
        {
            longhands[i].Index = i;
            ByName.Add(longhands[i].Name, longhands[i]);
        }

        return longhands;
    }

    /// <summary>
    /// Tells each longhand which one it becomes after a quarter turn, for vertical writing modes.
    /// </summary>
    private static void LinkTurns()
    {
        Longhand[][] rings =
        [
            BoxProperties.Inset,
            BoxProperties.Margin,
            BoxProperties.Padding,
            BorderProperties.Widths,
            BorderProperties.Styles,
            BorderProperties.Colors,
            BorderProperties.Radii,
            [BoxProperties.Width, BoxProperties.Height],
            [BoxProperties.MinWidth, BoxProperties.MinHeight],
            [BoxProperties.MaxWidth, BoxProperties.MaxHeight],
            [BoxProperties.OverflowX, BoxProperties.OverflowY],
            [ContainProperties.Width, ContainProperties.Height],
        ];
        foreach (var ring in rings)
        {
            for (var i = 0; i < ring.Length; i++)
            {
                ring[i].Clockwise = ring[(i + 1) % ring.Length];
            }
        }
    }

    /// <summary>
    /// The flow-relative longhands of CSS Logical Properties 1, each with what it stands for in horizontal
    /// text that runs left to right, and right to left.
    /// </summary>
    private static void AddLogicalLonghands()
    {
        foreach (var pattern in ShorthandTable.SidePatterns)
        {
            AddSide("block-start", "top", "top");
            AddSide("block-end", "bottom", "bottom");
            AddSide("inline-start", "left", "right");
            AddSide("inline-end", "right", "left");

            void AddSide(string side, string ltr, string rtl) =>
                Add(pattern.Replace("*", side), Physical(ltr), Physical(rtl));
            string Physical(string side) => pattern == "inset-*" ? side : pattern.Replace("*", side);
        }

        foreach (var limit in (string[])["", "min-", "max-", "contain-intrinsic-"])
        {
            Add($"{limit}inline-size", $"{limit}width", $"{limit}width");
            Add($"{limit}block-size", $"{limit}height", $"{limit}height");
        }

        Add("overflow-inline", "overflow-x", "overflow-x");
        Add("overflow-block", "overflow-y", "overflow-y");
        Add("border-start-start-radius", "border-top-left-radius", "border-top-right-radius");
        Add("border-start-end-radius", "border-top-right-radius", "border-top-left-radius");
        Add("border-end-start-radius", "border-bottom-left-radius", "border-bottom-right-radius");
        Add("border-end-end-radius", "border-bottom-right-radius", "border-bottom-left-radius");

        static void Add(string name, string ltr, string rtl) =>
            ByName.Add(name, Longhand.Logical(name, (Longhand)ByName[ltr], (Longhand)ByName[rtl]));
    }
}
