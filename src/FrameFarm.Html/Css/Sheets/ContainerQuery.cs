using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>The sizes that a query needs its container to have.</summary>
[Flags]
internal enum QueriedAxes : byte
{
    None = 0,
    Width = 1 << 0,
    Height = 1 << 1,
    Inline = 1 << 2,
    Block = 1 << 3,
}

/// <summary>
/// One of the queries of a <c>@container</c> rule, as far as it can be read with no element.
/// </summary>
/// <remarks>See https://drafts.csswg.org/css-conditional-5/#container-rule.</remarks>
/// <param name="Name">Null if any container will do.</param>
/// <param name="Condition">Empty if it is enough that there is a container of the name.</param>
internal sealed record ContainerQuery(string? Name, ValueList<CssToken> Condition, QueriedAxes Axes)
{
    /// <summary>Null if it is not valid, or asks for a feature that is not known.</summary>
    public static ContainerQuery? Read(ValueList<CssToken> tokens, Budget budget)
    {
        var reader = ValueReader.Alone(tokens, budget);
        var name = ContainerProperties.ReadName(reader);
        var condition = reader.TakeRest();
        if (condition.IsEmpty)
        {
            return name is null ? null : new ContainerQuery(name, condition, QueriedAxes.None);
        }

        var survey = new Survey(budget);
        var isValid = Conditions.Evaluate(condition, survey.Try) is not null && survey.IsUnderstood;
        return isValid ? new ContainerQuery(name, condition, survey.Axes) : null;
    }

    /// <summary>Goes through a condition with no container, and notes what is asked for.</summary>
    private sealed class Survey(Budget budget) : QueryFeatures
    {
        public QueriedAxes Axes { get; private set; }

        public bool IsUnderstood { get; private set; } = true;

        public bool? Try(CssToken feature)
        {
            var answer = feature.Name switch
            {
                "" => Feature(feature),
                "style" => feature.Children.Holds(token => BlockParser.IsCustom(token.Text)) ? true : null,
                _ => (bool?)null,
            };
            IsUnderstood &= answer is not null;
            return answer;
        }

        protected override double? Measure(string feature)
        {
            var axes = feature switch
            {
                "width" => QueriedAxes.Width,
                "height" => QueriedAxes.Height,
                "inline-size" => QueriedAxes.Inline,
                "block-size" => QueriedAxes.Block,
                "aspect-ratio" => QueriedAxes.Width | QueriedAxes.Height,
                _ => QueriedAxes.None,
            };
            Axes |= axes;
            return axes == QueriedAxes.None ? null : 1;
        }

        protected override string? Keyword(string feature)
        {
            if (feature != "orientation")
            {
                return null;
            }

            Axes |= QueriedAxes.Width | QueriedAxes.Height;
            return "portrait";
        }

        protected override ValueReader Reader(ValueList<CssToken> tokens) =>
            ValueReader.Alone(tokens, budget);
    }
}
