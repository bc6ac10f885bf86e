using System.Text;
using FrameFarm.ABeamer.Motions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Limits;
using FrameFarm.Stories.Tasks;

namespace FrameFarm.ABeamer.Tasks;

/// <summary>
/// Fills each selected element with many alike, whose content and attributes may depend on their index
/// <c>i</c>.
/// </summary>
internal static class FactoryTask
{
    public static void Run(TaskContext task)
    {
        var count = task.Params.Required("count");
        var total = count.WholeNumber(Math.Ceiling(task.Story.Evaluator.Number(count)), 0, int.MaxValue);
        var parents = task.SelectElements();
        count.Check(task.Story.Limits, Limit.Elements, (double)total * parents.Count);
        task.Scope.Set("elCount", parents.Count);
        foreach (var (index, parent) in parents.Index())
        {
            task.Scope.Set("elIndex", index);
            var html = string.Join('\n', Enumerable.Range(0, total).Select(i => Markup(task, i)));
            task.ChangeDocument(() => task.Story.Document.Page.SetHtml(parent, html));
        }
    }

    private static string Markup(TaskContext task, int i)
    {
        task.Scope.Set("i", i);
        var tag = task.Params.Text("tag", "div");
        var html = new StringBuilder("<").Append(tag);
        foreach (var attribute in task.Params.Settled("attrs")?.Items ?? [])
        {
            var isFormatted = task.Story.Evaluator.Settle(attribute["isFormatted"])?.Flag ?? true;
            var value = Fill(attribute.Required("value"), isFormatted, i, task.Story.Evaluator);
            var name = task.Story.Evaluator.Settle(attribute.Required("name")).Text;
            html.Append(' ').Append(name).Append("=\"").Append(value.Replace("\"", "&quot;")).Append('"');
        }

        html.Append('>');
        if (task.Params["content"] is { } content)
        {
            html.Append(Fill(content, task.Params.Flag("isContentFormatted", true), i, task.Story.Evaluator));
        }

        if (tag is not ("img" or "br"))
        {
            html.Append("</").Append(tag).Append('>');
        }

        return html.ToString();
    }

    private static string Fill(Datum template, bool isFormatted, int i, Evaluator evaluator)
    {
        template = template.IsList ? template : evaluator.Unfold(template);
        if (template.IsList)
        {
            template = template.AtLeastOneItem[i % template.Items.Count];
        }

        if (Evaluator.IsExpression(template))
        {
            return isFormatted
                ? evaluator.MarkupFormula(template)(evaluator.Scope).ToString()
                : template.Text;
        }

        // The format comes first, so that it never reads a percent sign in a variable's value.
        if (isFormatted && template.State != TextState.Settled)
        {
            template = template.Derive(new ValueFormat(template.Text).Apply(i));
        }

        return evaluator.Markup(template);
    }
}
