using AngleSharp.Dom;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Motion;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>An element's style attribute, with overrides applied as assignments to <c>element.style</c> would be.</summary>
internal sealed class InlineStyle(IElement element)
{
    private readonly SourceText _source = SourceText.Of(element);
    private readonly List<Override> _overrides = [];
    private string? _attribute;

    /// <summary>The attribute alone.</summary>
    public DeclarationBlock Written { get; private set; } = DeclarationBlock.Empty;

    public DeclarationBlock Block { get; } = new();

    /// <summary>For the element and its pseudo-elements, later ones going on top.</summary>
    public Pose[] Poses { get; set; } = [];

    public void ReadAttribute()
    {
        if (element.GetAttribute("style") is var text && text != _attribute)
        {
            _attribute = text;
            Written = DeclarationBlock.Of(BlockParser.ReadContents(Tokenizer.Read(text ?? "")), _source);
            Merge();
        }
    }

    /// <summary>Only those that differ from the last ones in their place are parsed.</summary>
    public void SetOverrides(ReadOnlySpan<(string Property, string Value)> declarations)
    {
        for (var i = 0; i < declarations.Length; i++)
        {
            if (i == _overrides.Count)
            {
                _overrides.Add(new Override());
            }

            _overrides[i].Set(declarations[i], _source);
        }

        _overrides.RemoveRange(declarations.Length, _overrides.Count - declarations.Length);
        Merge();
    }

    private void Merge()
    {
        Block.Declarations.Clear();
        Block.Problems.Clear();
        Append(Written, removes: false);
        foreach (var each in _overrides)
        {
            RemoveWhatIsSetBy(each.Block);
            Append(each.Block, each.Removes);
        }
    }

    private void Append(DeclarationBlock block, bool removes)
    {
        if (!removes)
        {
            Block.Declarations.AddRange(block.Declarations);
            Block.Problems.AddRange(block.Problems);
        }
    }

    private void RemoveWhatIsSetBy(DeclarationBlock block)
    {
        foreach (var newer in block.Declarations)
        {
            for (var i = Block.Declarations.Count - 1; i >= 0; i--)
            {
                var older = Block.Declarations[i];
                if (older.Longhand == newer.Longhand && (older.Longhand is not null || older.Written.Name == newer.Written.Name))
                {
                    Block.Declarations.RemoveAt(i);
                }
            }
        }
    }

    private sealed class Override
    {
        private (string Property, string Value) _text;

        public DeclarationBlock Block { get; } = new();

        /// <summary>An empty value takes the property out of the style attribute.</summary>
        public bool Removes => _text.Value.Length == 0;

        public void Set((string Property, string Value) text, SourceText source)
        {
            if (text != _text)
            {
                _text = text;
                Block.Declarations.Clear();
                Block.Problems.Clear();
                DeclarationParser.Read(DeclarationParser.Raw(text.Property, Removes ? "unset" : text.Value), source, Block);
            }
        }
    }
}
