using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;

namespace FrameFarm.Native.Templates;

/// <summary>Fills a story's templates, and blames their places for what goes wrong.</summary>
internal sealed class TemplateReader(Vocabulary vocabulary, OutsideMarkup outside, Action<Datum, string> warn)
    : ITemplates
{
    public Value Fill(Datum template, Scope scope) =>
        template.Blaming(() => MustacheFor(template, scope, text => text).Evaluate(template.Text));

    public string FillMarkup(Datum template, Scope scope)
    {
        var lines = template.OneOrMany.Select(line => line.Text);
        return template.Blaming(() => MustacheFor(template, scope, Escape).Fill(string.Join('\n', lines)));
    }

    public Func<Scope, Value> ForMarkup(Func<Scope, Value> expression) => outside.Guard(expression);

    public string Escape(string text) => Mustache.EscapeHtml(text);

    public void Warn(Datum place, string message) => warn(place, message);

    private Mustache MustacheFor(Datum template, Scope scope, Func<string, string> escape) =>
        new(scope, vocabulary.Functions, escape) { Warn = message => warn(template, message) };
}
