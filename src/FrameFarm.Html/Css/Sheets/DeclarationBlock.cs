using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>Something to warn of, should its rule ever match an element that is displayed.</summary>
internal sealed record CssProblem(SourcePlace Place, string Message, string? Property = null);

/// <summary>The declarations of a rule or a style attribute, in the order written.</summary>
internal sealed class DeclarationBlock
{
    public static DeclarationBlock Empty { get; } = new();

    public List<Declaration> Declarations { get; } = [];

    public List<CssProblem> Problems { get; } = [];

    public static DeclarationBlock Of(IEnumerable<Statement> statements, SourceText source, Budget budget)
    {
        var block = new DeclarationBlock();
        foreach (var statement in statements)
        {
            if (statement is RawDeclaration declaration)
            {
                DeclarationParser.Read(declaration, source, block, budget);
            }
            else if (statement is not Junk { Tokens: [{ Text: "*" }, ..] })
            {
                block.Problems.Add(
                    new(
                        new(source, statement.Start),
                        "This is not a declaration, and is ignored. Write property: value;"
                    )
                );
            }
        }

        // Sheets give a property twice for the sake of older browsers, and the first time then does not
        // matter.
        block.Problems.RemoveAll(problem =>
            block.Declarations.Exists(later =>
                later.Written.Name == problem.Property && later.Written.Start > problem.Place.Offset
            )
        );
        return block;
    }
}
