using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>The templates of a front end in which every value may be a template or an expression.</summary>
internal interface ITemplates
{
    /// <summary>Gives text, or for a template that is one tag alone, that tag's value as it is.</summary>
    Value Fill(Datum template, Scope scope);

    /// <summary>Gives HTML in which the values are text.</summary>
    string FillMarkup(Datum template, Scope scope, TemplateTrace? trace = null);

    /// <summary>Makes an expression give HTML in which the values from outside the story are text.</summary>
    Func<Scope, Value> ForMarkup(Func<Scope, Value> expression);

    /// <summary>Gives HTML that shows the text.</summary>
    string Escape(string text);

    void Warn(Datum place, string message);
}
