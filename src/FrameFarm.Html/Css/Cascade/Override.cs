using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>One assignment to <c>element.style</c>, parsed no further than is asked.</summary>
internal struct Override
{
    private (string Property, string Value) _text;
    private DeclarationBlock? _block;
    private bool _isParsed;

    public Constant? Constant { get; private set; }

    /// <summary>An empty value takes the property out of the style attribute.</summary>
    public readonly bool Removes => _text.Value.Length == 0;

    /// <summary>Returns whether it was and still is a constant of one longhand.</summary>
    public bool Set((string Property, string Value) text, SourceText source, Constants constants)
    {
        var former = Constant?.Longhand;
        if (text != _text)
        {
            _text = text;
            _isParsed = false;
            Constant = constants.Find(text, source);
        }

        return former is not null && former == Constant?.Longhand;
    }

    public DeclarationBlock Parse(SourceText source, Budget budget)
    {
        _block ??= new DeclarationBlock();
        if (_isParsed)
        {
            return _block;
        }

        // A removal must still name its longhands, and "unset" is valid for every property.
        var value = Removes ? "unset" : _text.Value;
        _block.Clear();
        DeclarationParser.Read(DeclarationParser.Raw(_text.Property, value, budget), source, _block, budget);
        _isParsed = true;
        return _block;
    }
}
