using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>Something to warn of, should its rule ever match an element that is displayed.</summary>
internal sealed record CssProblem(SourcePlace Place, string Message, string? Property = null)
{
    /// <inheritdoc cref="Documents.PageWarning.IsMistake"/>
    public bool IsMistake { get; init; }
}

/// <summary>The declarations of a rule or a style attribute, in the order written.</summary>
internal sealed class DeclarationBlock
{
    public static DeclarationBlock Empty { get; } = new();

    public List<Declaration> Declarations { get; } = [];

    public List<CssProblem> Problems { get; } = [];

    /// <summary>Reads declarations that have no braces round them, as in a style attribute.</summary>
    public static DeclarationBlock Parse(string css, SourceText source, Budget budget) =>
        Of(BlockParser.ReadContents(CssTokenizer.Read(css, budget)), source, budget);

    public static DeclarationBlock Of(IEnumerable<Statement> statements, SourceText source, Budget budget)
    {
        var block = new DeclarationBlock();
        foreach (var statement in statements)
        {
            if (statement is RawDeclaration declaration)
            {
                DeclarationParser.Read(declaration, source, block, budget);
            }
            else if (!IsStarHack(statement))
            {
                var place = new SourcePlace(source, statement.Start);
                block.Problems.Add(
                    new(place, "This is not a declaration, and is ignored. Write property: value;")
                );
            }
        }

        block.Problems.RemoveAll(block.IsOverridden);
        return block;
    }

    public void Clear()
    {
        Declarations.Clear();
        Problems.Clear();
    }

    /// <summary>
    /// As in <c>*zoom: 1</c>, which is meant to be invalid in all but old Internet Explorer.
    /// </summary>
    private static bool IsStarHack(Statement statement) => statement is Junk { Tokens: [{ Text: "*" }, ..] };

    /// <summary>
    /// Sheets give a property twice for the sake of older browsers, and the first time then does not matter.
    /// </summary>
    private bool IsOverridden(CssProblem problem) =>
        Declarations.Exists(later =>
            later.Written.Name == problem.Property && later.Written.Start > problem.Place.Offset
        );
}
