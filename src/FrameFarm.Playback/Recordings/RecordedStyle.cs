using System.Buffers;
using System.Runtime.InteropServices;
using AngleSharp.Dom;
using FrameFarm.Html.Editing;

namespace FrameFarm.Playback.Recordings;

/// <summary>
/// An element's style attribute as a script changes it. A new attribute would have the element and all inside
/// it matched and cascaded again, so the declarations that move are laid over it as edits, which is far
/// quicker.
/// </summary>
internal sealed class RecordedStyle(IElement element, DocumentWriter writer)
{
    private static readonly SearchValues<char> Unplain = SearchValues.Create("!\"'\\{[*");

    private readonly List<Edit> _edits = [];

    /// <summary>The properties that the attribute has from <see cref="_still"/> on.</summary>
    private readonly List<string> _moving = [];
    private string _text = "";
    private string? _attribute;
    private bool _isStale;

    /// <summary>
    /// How much of the attribute's start has stayed the same. It ends between two declarations.
    /// </summary>
    private int _still;

    public string Text => _text;

    /// <summary>Gives it a new text.</summary>
    /// <param name="kept">How many characters of the last text it starts with.</param>
    public void Set(int kept, string rest)
    {
        _text = string.Concat(_text.AsSpan(0, kept), rest);
        _isStale = true;
    }

    public ReadOnlySpan<Edit> Edits()
    {
        if (_isStale && !TryLayOver())
        {
            writer.SetAttribute(element, "style", _text);
            _attribute = _text;
            _still = _text.Length;
            _moving.Clear();
            _edits.Clear();
        }

        _isStale = false;
        return CollectionsMarshal.AsSpan(_edits);
    }

    /// <summary>
    /// Whether each semicolon in it ends a declaration, and none is important: only strings, comments,
    /// escapes, blocks and URLs can hide one.
    /// </summary>
    private static bool IsPlain(ReadOnlySpan<char> css) =>
        !css.ContainsAny(Unplain) && !css.Contains("url(", StringComparison.OrdinalIgnoreCase);

    private static bool TrySplit(
        ReadOnlySpan<char> declaration,
        out ReadOnlySpan<char> name,
        out ReadOnlySpan<char> value
    )
    {
        var colon = declaration.IndexOf(':');
        name = declaration[..Math.Max(colon, 0)].Trim();
        value = declaration[(colon + 1)..].Trim();
        return !name.IsEmpty && !value.IsEmpty;
    }

    /// <summary>
    /// It can be, if the new text has the same properties as the attribute, in the same order.
    /// </summary>
    private bool TryLayOver()
    {
        if (_attribute is null)
        {
            return false;
        }

        var same = _text.AsSpan().CommonPrefixLength(_attribute);
        if ((same < _still || _moving.Count == 0) && !TryWiden(_attribute, same))
        {
            return false;
        }

        var moving = _text.AsSpan(_still).TrimEnd("; ");
        _edits.Clear();
        foreach (var range in moving.Split(';'))
        {
            var isAsBefore =
                TrySplit(moving[range], out var name, out var value)
                && _edits.Count < _moving.Count
                && name.SequenceEqual(_moving[_edits.Count]);
            if (!isAsBefore)
            {
                return false;
            }

            _edits.Add(new Edit(element, EditKind.Style, _moving[_edits.Count], value.ToString()));
        }

        return _edits.Count == _moving.Count && IsPlain(moving);
    }

    /// <summary>Takes the declaration that has a character, and all after it, to be moving.</summary>
    private bool TryWiden(string attribute, int character)
    {
        _still = attribute.AsSpan(0, character).LastIndexOf(';') + 1;
        _moving.Clear();
        var moving = attribute.AsSpan(_still).TrimEnd("; ");

        // A semicolon in a string or a URL has its closing mark after it, and an important value would not
        // give way.
        if (!IsPlain(moving) || moving.Count('(') != moving.Count(')'))
        {
            return false;
        }

        foreach (var range in moving.Split(';'))
        {
            if (!TrySplit(moving[range], out var name, out _))
            {
                return false;
            }

            _moving.Add(name.ToString());
        }

        return true;
    }
}
