using AngleSharp.Dom;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// An element's style attribute, with overrides applied as assignments to <c>element.style</c> would be.
/// </summary>
internal sealed class InlineStyle(IElement element, Budget budget)
{
    private readonly SourceText _source = SourceText.Of(element);
    private Override[] _overrides = [];
    private DeclarationBlock? _merged;
    private bool _isMerged;
    private string? _attribute;

    /// <summary>The attribute alone.</summary>
    public DeclarationBlock Written { get; private set; } = DeclarationBlock.Empty;

    /// <summary>The attribute with the overrides applied.</summary>
    public DeclarationBlock Block => _overrides.Length == 0 ? Written : Merged();

    public ReadOnlySpan<Override> Overrides => _overrides;

    /// <summary>For the element and its pseudo-elements, later ones going on top.</summary>
    public EffectSample[] Samples { get; set; } = [];

    /// <summary>
    /// A script has set the attribute. Which of its declarations are overrides is then a matter of speed
    /// alone, and may differ with the frames that were shown before.
    /// </summary>
    public bool IsScripted { get; set; }

    /// <summary>A copy without what animates the element.</summary>
    public InlineStyle AtRest() => new(element, budget) { Written = IsScripted ? Block : Written };

    public void ReadAttribute()
    {
        var text = element.GetAttribute("style");
        if (text == _attribute)
        {
            return;
        }

        _attribute = text;
        _isMerged = false;
        Written = DeclarationBlock.Parse(text ?? "", _source, budget);
    }

    /// <summary>Returns whether they are all constants, and of the same longhands as before.</summary>
    public bool SetOverrides(ReadOnlySpan<(string Property, string Value)> declarations, Constants constants)
    {
        var isSameShape = declarations.Length == _overrides.Length;
        Array.Resize(ref _overrides, declarations.Length);
        _isMerged = false;
        for (var i = 0; i < declarations.Length; i++)
        {
            isSameShape &= _overrides[i].Set(declarations[i], _source, constants);
        }

        return isSameShape;
    }

    private static void Append(DeclarationBlock merged, DeclarationBlock block)
    {
        merged.Declarations.AddRange(block.Declarations);
        merged.Problems.AddRange(block.Problems);
    }

    private static void RemoveWhatIsSetBy(List<Declaration> merged, DeclarationBlock block)
    {
        foreach (var newer in block.Declarations)
        {
            for (var i = merged.Count - 1; i >= 0; i--)
            {
                if (AreOfOneProperty(merged[i], newer))
                {
                    merged.RemoveAt(i);
                }
            }
        }
    }

    /// <summary>A custom property has no longhand, and is known by its name.</summary>
    private static bool AreOfOneProperty(Declaration a, Declaration b) =>
        a.Longhand == b.Longhand && (a.Longhand is not null || a.Written.Name == b.Written.Name);

    private DeclarationBlock Merged()
    {
        // One block is filled again and again, since overrides change in every frame.
        _merged ??= new DeclarationBlock();
        if (_isMerged)
        {
            return _merged;
        }

        _merged.Clear();
        Append(_merged, Written);
        foreach (ref var each in _overrides.AsSpan())
        {
            var block = each.Parse(_source, budget);
            RemoveWhatIsSetBy(_merged.Declarations, block);
            if (!each.Removes)
            {
                Append(_merged, block);
            }
        }

        _isMerged = true;
        return _merged;
    }
}
