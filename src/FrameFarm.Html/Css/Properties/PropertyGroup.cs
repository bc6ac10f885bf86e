namespace FrameFarm.Html.Css.Properties;

/// <summary>
/// The parts of a computed style, each of which is put together again only when one of its longhands changes.
/// </summary>
[Flags]
internal enum StyleParts
{
    None = 0,
    Font = 1 << 0,
    Text = 1 << 1,
    List = 1 << 2,
    Table = 1 << 3,
    Ink = 1 << 4,
    Svg = 1 << 5,
    Box = 1 << 6,
    Align = 1 << 7,
    Flex = 1 << 8,
    Grid = 1 << 9,
    Border = 1 << 10,
    Background = 1 << 11,
    Decoration = 1 << 12,
    Effects = 1 << 13,
    Transform = 1 << 14,

    /// <summary>Generated content and counters, which end up as text in the styled tree.</summary>
    Content = 1 << 15,
    Animation = 1 << 16,
    Inset = 1 << 17,

    /// <summary>What makes an element a query container, which the cascade reads for itself.</summary>
    Container = 1 << 18,
}

/// <summary>Longhands that are inherited alike, and feed the same parts of a computed style.</summary>
internal sealed class PropertyGroup(StyleParts parts, bool isInherited = false)
{
    public StyleParts Parts { get; } = parts;

    public bool IsInherited { get; } = isInherited;

    public List<Longhand> Longhands { get; } = [];

    public Longhand Add(string name, string initial, ValueKind kind)
    {
        var longhand = new Longhand(name, initial, kind, this);
        Longhands.Add(longhand);
        return longhand;
    }

    /// <summary>
    /// Top, right, bottom and left, each in place of the star in <paramref name="pattern"/>.
    /// </summary>
    public Longhand[] AddSides(string pattern, string initial, ValueKind kind) =>
        Array.ConvertAll(["top", "right", "bottom", "left"], side =>
            Add(pattern.Replace("*", side), initial, kind)
        );
}
