using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// An element's computed values at one moment, for telling which of them a change of state moves.
/// </summary>
/// <param name="registered">The names of the registered custom properties.</param>
internal sealed class ValueSnapshot(
    ElementState state,
    IEnumerable<string> registered,
    VariableResolver variables,
    Budget budget
)
{
    private readonly int _version = state.Version;
    private readonly Dictionary<string, ValueList<CssToken>?> _registered = registered.ToDictionary(
        name => name,
        name => variables.Find(state, name)
    );

    private readonly object?[] _values = Array.ConvertAll(PropertyRegistry.Longhands, longhand =>
        state.IsSvg && longhand.Group == SvgProperties.Group
            ? Concrete(state, longhand, state.Values[longhand], budget)
            : state.Values[longhand]
    );

    /// <summary>Spells out a value that is implied, so that it can be mixed.</summary>
    public static object Concrete(ElementState state, Longhand longhand, object? value, Budget budget) =>
        longhand.Group == SvgProperties.Group
            ? StyleText.Svg(state, longhand, value as string, budget)
            : value ?? longhand.InitialValue;

    /// <summary>An SVG element's attributes take part too, and its version does not follow those.</summary>
    public bool IsOf(ElementState other) => other == state && other.Version == _version && !other.IsSvg;

    public IEnumerable<(Animatable Property, object From, object To)> DifferencesTo(ValueSnapshot later)
    {
        foreach (var longhand in PropertyRegistry.Longhands)
        {
            if (Equals(_values[longhand.Index], later._values[longhand.Index]))
            {
                continue;
            }

            // Null stands for the initial value, which the other side may have spelt out.
            var from = _values[longhand.Index] ?? longhand.InitialValue;
            var to = later._values[longhand.Index] ?? longhand.InitialValue;
            var property = new Animatable(longhand);
            if (property.IsAnimatable && !from.Equals(to))
            {
                yield return (property, from, to);
            }
        }

        foreach (var (name, to) in later._registered)
        {
            if (_registered.GetValueOrDefault(name) is { } from && to is not null && from != to)
            {
                yield return (
                    new Animatable(null, name),
                    variables.Typed(name, from),
                    variables.Typed(name, to)
                );
            }
        }
    }
}
