using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Mono.Cecil;

namespace FrameFarm.Cli.Tests.Architecture;

/// <summary>
/// The folders of one project, and which uses which. A released type keeps its namespace wherever its
/// file goes, so a type's folder is found from the source, and what it uses from the compiled code.
/// </summary>
internal sealed class ProjectFolders
{
    private const string Root = ".";

    private readonly string _assembly;
    private readonly List<(string File, string Folder, CompilationUnitSyntax Code)> _files = [];
    private readonly Dictionary<string, string> _folderOfType = [];

    public ProjectFolders(string project, string assembly)
    {
        _assembly = assembly;
        var list = Path.Combine(project, "Folders.txt");
        Listed = File.Exists(list) ? NamesIn(list) : [Root];
        foreach (var path in Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories))
        {
            var file = Path.GetRelativePath(project, path);
            var folder = Path.GetDirectoryName(file) is [_, ..] inner ? inner.Replace('\\', '/') : Root;
            var code = SyntaxFactory.ParseCompilationUnit(File.ReadAllText(path));
            _files.Add((file, folder, code));
            foreach (var type in TypesDeclaredIn(code))
            {
                _folderOfType[type] = folder;
            }
        }
    }

    /// <summary>As Folders.txt gives them, from the lowest up.</summary>
    public List<string> Listed { get; }

    /// <summary>The full names of the outermost types.</summary>
    public IEnumerable<string> Types => _folderOfType.Keys;

    public IEnumerable<string> WithCode => _files.Select(file => TopOf(file.Folder)).Distinct();

    public static string TopOf(string folder) => folder.Split('/')[0];

    public List<(string From, string To, string Example)> Uses()
    {
        using var module = ModuleDefinition.ReadModule(_assembly);
        var compiled =
            from type in module.GetTypes()
            let user = NameOf(type)
            where _folderOfType.ContainsKey(user)
            from used in TypesUsedBy(type).SelectMany(Unwrapped).Select(NameOf)
            where _folderOfType.ContainsKey(used)
            select (_folderOfType[user], _folderOfType[used], $"{user} -> {used}");

        // A constant or an enum's member leaves no trace in compiled code, but its using does.
        var foldersOfNamespace = _folderOfType.ToLookup(
            type => type.Key[..type.Key.LastIndexOf('.')],
            type => type.Value
        );
        var imported =
            from file in _files
            from directive in file.Code.Usings
            where
                directive
                    .NamespaceOrType.ToString()
                    .StartsWith(module.Assembly.Name.Name, StringComparison.Ordinal)
            let folders = foldersOfNamespace[directive.NamespaceOrType.ToString()].Distinct().ToList()
            where folders.Count == 1
            select (file.Folder, folders[0], $"{file.File}, {directive}");
        return [.. compiled, .. imported];
    }

    private static List<string> NamesIn(string list) =>
        [
            .. File.ReadLines(list)
                .Where(line => line is [not ('#' or ' '), ..])
                .Select(line => line.Split(' ')[0]),
        ];

    private static IEnumerable<string> TypesDeclaredIn(CompilationUnitSyntax code) =>
        from space in code.Members.OfType<BaseNamespaceDeclarationSyntax>()
        from member in space.Members
        let name = (member as BaseTypeDeclarationSyntax)?.Identifier
            ?? ((DelegateDeclarationSyntax)member).Identifier
        select $"{space.Name}.{name}";

    /// <summary>That of the outermost type, with no count of type parameters.</summary>
    private static string NameOf(TypeReference type) => type.FullName.Split('/', '`')[0];

    private static IEnumerable<TypeReference?> TypesUsedBy(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(TypesIn),
            .. type
                .Methods.Where(method => method.HasBody)
                .SelectMany(method => method.Body.Instructions)
                .SelectMany(instruction => TypesIn(instruction.Operand)),
        ];

    private static IEnumerable<TypeReference?> TypesIn(object? operand) =>
        operand switch
        {
            TypeReference type => [type],
            FieldReference field => [field.DeclaringType, field.FieldType],
            MethodReference method =>
            [
                method.DeclaringType,
                method.ReturnType,
                .. method.Parameters.Select(parameter => parameter.ParameterType),
                .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
            ],
            _ => [],
        };

    private static IEnumerable<TypeReference> Unwrapped(TypeReference? type) =>
        type switch
        {
            null => [],
            GenericInstanceType generic =>
            [
                generic.ElementType,
                .. generic.GenericArguments.SelectMany(Unwrapped),
            ],
            TypeSpecification wrapped => Unwrapped(wrapped.ElementType),
            _ => [type],
        };
}
