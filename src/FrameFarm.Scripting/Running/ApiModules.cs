using System.Text;
using Acornima;
using Acornima.Ast;
using Jint;
using Jint.Runtime.Modules;

namespace FrameFarm.Scripting.Running;

/// <summary>Loads the modules of the Api folder, which are embedded in this assembly.</summary>
internal sealed class ApiModules : ModuleLoader
{
    public override ResolvedSpecifier Resolve(
        string? referencingModuleLocation,
        ModuleRequest moduleRequest
    ) => new(moduleRequest, Path.GetFileName(moduleRequest.Specifier), Uri: null, SpecifierType.Bare);

    protected override string LoadModuleContents(Engine engine, ResolvedSpecifier resolved)
    {
        var resource = typeof(ApiModules).Assembly.GetManifestResourceStream(resolved.Key)
            ?? throw new FileNotFoundException(
                "import() is not supported. Bundle the modules into one plain script."
            );
        using var module = new StreamReader(resource);
        return WithoutTailCalls(module.ReadToEnd());
    }

    /// <summary>
    /// A tail call replaces its caller's stack frame, which is where Jint keeps the line of the script that
    /// called the API. Returning <c>[call()][0]</c> gives the same value and keeps the frame.
    /// </summary>
    private static string WithoutTailCalls(string code)
    {
        List<(int At, string Text)> insertions = [];
        new Parser(new ParserOptions { OnNode = (node, in _) => Note(node) }).ParseModule(code);

        // From the end backwards, so that no insertion moves the place of another.
        var rewritten = new StringBuilder(code);
        foreach (var (at, text) in insertions.OrderByDescending(insertion => insertion.At))
        {
            rewritten.Insert(at, text);
        }

        return rewritten.ToString();

        void Note(Node node)
        {
            var result = (node as ReturnStatement)?.Argument
                ?? (node as ArrowFunctionExpression)?.Body as Expression;
            if (result is CallExpression or ChainExpression or ConditionalExpression or LogicalExpression)
            {
                insertions.AddRange([(result.Start, "["), (result.End, "][0]")]);
            }
        }
    }
}
