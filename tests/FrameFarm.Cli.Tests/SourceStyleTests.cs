using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FrameFarm.Cli.Tests;

/// <summary>The one rule of <c>dotnet format</c> that the build cannot check. That command takes minutes to load the solution.</summary>
public sealed class SourceStyleTests
{
    private static readonly string[] Folders = ["src", "tests", "examples", "benchmarks", "AppHost", "ServiceDefaults"];

    [Fact]
    public void Usings_are_in_order() => Assert.All(
        Folders.SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)),
        file =>
        {
            var head = string.Join('\n', File.ReadLines(file).TakeWhile(line => !line.StartsWith("namespace ", StringComparison.Ordinal)));
            var usings = SyntaxFactory.ParseCompilationUnit(head).Usings;
            Assert.Equal(usings.OrderBy(KeyOf, StringComparer.OrdinalIgnoreCase).Select(KeyOf), usings.Select(KeyOf));
        });

    /// <summary>Namespaces, then static types, then aliases; System before all others.</summary>
    private static string KeyOf(UsingDirectiveSyntax directive)
    {
        var name = directive.NamespaceOrType.ToString();
        var kind = directive.StaticKeyword.RawKind == 0 ? 0 : 1;
        return directive.Alias is { } alias ? $"2 {alias.Name}" : $"{kind}{(name.Split('.')[0] == "System" ? 0 : 1)} {name}";
    }
}
