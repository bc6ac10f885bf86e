using FrameFarm.Limits;
using Stubble.Core.Builders;
using Stubble.Core.Imported;
using Stubble.Core.Parser;
using Stubble.Core.Parser.Interfaces;
using Stubble.Core.Parser.TokenParsers;
using Stubble.Core.Tokens;

namespace FrameFarm.Stories.Templates;

/// <summary>
/// Counts a template's tags and sections as Stubble meets them. Afterwards would be too late: Stubble builds its tree by recursion,
/// and in a time that grows with the square of the tags and lines.
/// </summary>
internal sealed class BoundedParser : BlockParser
{
    private readonly BlockParser[] _kinds = [new SectionTagParser(), new InvertedSectionParser()];
    private readonly Stack<BlockParser> _open = [];
    private int _parts;

    private BoundedParser(int lines) => _parts = lines;

    /// <exception cref="LimitException">The template is too long or too deep.</exception>
    public static List<MustacheToken> Parse(string template)
    {
        var pipeline = new ParserPipelineBuilder().Replace<SectionTagParser>(new BoundedParser(template.AsSpan().Count('\n'))).Build();
        return MustacheParser.Parse(template, pipeline: pipeline).Children;
    }

    /// <summary>Is offered every tag but those that close a section.</summary>
    public override ParserState TryOpenBlock(Processor processor, ref StringSlice slice)
    {
        Limit.TemplateParts.CheckSoFar(++_parts);
        foreach (var kind in _kinds)
        {
            if (kind.TryOpenBlock(processor, ref slice) == ParserState.Break)
            {
                _open.Push(kind);
                Limit.ExpressionDepth.CheckSoFar(_open.Count);
                ((BlockToken)processor.CurrentToken).Parser = this;
                return ParserState.Break;
            }
        }

        return ParserState.Continue;
    }

    public override bool TryClose(Processor processor, ref StringSlice slice, BlockToken token)
    {
        token.Parser = _open.Pop();
        return token.Parser.TryClose(processor, ref slice, token);
    }

    public override void EndBlock(Processor processor, BlockToken token, BlockCloseToken closeToken, StringSlice content) =>
        token.Parser.EndBlock(processor, token, closeToken, content);
}
