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
        template.Blaming(() => MustacheFor(template, scope).Evaluate(template.Text));

    public string FillMarkup(Datum template, Scope scope, TemplateTrace? trace = null)
    {
        var lines = template.OneOrMany.Select(line => line.Text);
        var mustache = new Mustache(scope, vocabulary.Functions, Escape)
        {
            Trace = trace,
            Warn = (message, offset) => warn(TagAt(offset), message),
        };
        return template.Blaming(() =>
        {
            try
            {
                return mustache.Fill(string.Join('\n', lines));
            }
            catch (AnimationException error) when (error.Offset is { } offset)
            {
                throw TagAt(offset).Error(error);
            }
        });

        Datum TagAt(int offset) => template.WrittenAt(new TextPlaces(template).At(offset));
    }

    public Func<Scope, Value> ForMarkup(Func<Scope, Value> expression) => outside.Guard(expression);

    public string Escape(string text) => Mustache.EscapeHtml(text);

    public void Warn(Datum place, string message) => warn(place, message);

    private Mustache MustacheFor(Datum template, Scope scope) =>
        new(scope, vocabulary.Functions, escape: text => text)
        {
            Warn = (message, _) => warn(template, message),
        };
}
