using FrameFarm.ABeamer.Motions;
using FrameFarm.Animation.Curves;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Scripting.Running;
using FrameFarm.Stories;
using Jint;
using Jint.Native;
using Jint.Runtime;

namespace FrameFarm.Scripting.Hosts;

/// <summary>
/// Lets a story call a script's functions by name, and the script use the story's expressions and variables.
/// </summary>
internal sealed class VocabularyHost(Toolkit toolkit, Scope scope, Interpreter interpreter)
{
    /// <summary>
    /// That of the frame being worked out, which alone has <c>t</c>, <c>vot</c> and <c>vpt</c>.
    /// </summary>
    private Scope? _frameScope;

    public void AddCurve(string name, JsValue curve)
    {
        var place = interpreter.Here;
        toolkit.Vocabulary.Oscillators.Add(name, _ =>
            Curve.Of((t, frame) => NumberFrom(Call(curve, t, frame), place))
        );
    }

    public void AddPath(string name, JsValue path)
    {
        var place = interpreter.Here;
        toolkit.Vocabulary.Paths.Add(name, _ => PointAt);

        double[] PointAt(double t, Scope frame) =>
            Call(path, t, frame) is JsArray { Length: > 0 } point
                ? [.. point.Select(coordinate => NumberFrom(coordinate, place))]
                : throw place.Error("A path's function must return a list of numbers, such as [x, y].");
    }

    public void AddFunction(string name, JsValue function) =>
        toolkit.Vocabulary.Functions.Add(name, given =>
            Call(function, new ListValue(given.Values).ToScript(interpreter.Engine), given.Scope).ToValue()
        );

    /// <param name="writesAt">Gives a step's writes, each as <c>[isEntering, property, value]</c>.</param>
    public void AddTransition(string name, JsValue writesAt)
    {
        toolkit.Transitions.Add(name, step =>
        {
            foreach (var item in writesAt.Call(step.Index, step.Count).AsArray())
            {
                var write = item.AsArray();
                var scene = write[0].AsBoolean() ? step.Entering : step.Leaving;
                scene?.Write(write[1].AsString(), write[2].ToValue());
            }
        });
    }

    public void AddAlias(string kind, string alias, string name) => toolkit.AddAlias(kind, alias, name);

    public JsValue Evaluate(string expression)
    {
        var evaluate = Expression.Parse(expression, toolkit.Vocabulary.Functions, scope.Budget);
        return evaluate(_frameScope ?? scope).ToScript(interpreter.Engine);
    }

    public JsValue Variable(string name)
    {
        var owner = name is "t" or "vot" or "vpt" ? _frameScope ?? scope : scope;
        return owner.Find(name)?.ToScript(interpreter.Engine) ?? JsValue.Undefined;
    }

    public string[] VariableNames() => [.. scope.Names];

    public void SetVariable(string name, JsValue value)
    {
        var isScalar = value.IsPrimitive() && !value.IsBoolean();
        var variable = isScalar ? value.ToValue() : value.ToDatum(interpreter.Here).ToValue();
        scope.Set(name, variable);
        _frameScope?.Set(name, variable);
    }

    public string Format(string format, JsValue values) =>
        new ValueFormat(format).Apply([.. values.AsArray().Select(item => item.ToValue())]);

    private static double NumberFrom(JsValue result, Datum place)
    {
        var number = TypeConverter.ToNumber(result);
        return double.IsFinite(number)
            ? number
            : throw place.Error($"A function given here must return a number, but returned {result}.");
    }

    private JsValue Call(JsValue function, JsValue argument, Scope frame)
    {
        var outer = _frameScope;
        _frameScope = frame;
        try
        {
            return function.Call(argument);
        }
        finally
        {
            _frameScope = outer;
        }
    }
}
