using System.CommandLine;
using FrameFarm.Cli.Options;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Commands;

internal sealed class EvalCommand : Command
{
    public EvalCommand()
        : base("eval", "Print an expression's value as JSON")
    {
        var expression = new Argument<string>("expression")
        {
            Description = "Such as \"=round(sin(pi / 4) * 100)\"; the = is optional",
        };
        Add(expression);
        var variables = new VariableOptions(this);
        SetAction(parsed =>
            Console.WriteLine(
                Calculator.EvaluateToJson(parsed.GetRequiredValue(expression), variables.Read(parsed))
            )
        );
    }
}
