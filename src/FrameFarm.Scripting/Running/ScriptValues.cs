using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Playback.Timelines;
using Jint;
using Jint.Native;
using Jint.Native.Function;
using Jint.Native.Object;
using Jint.Runtime;
using Jint.Runtime.Interop;

namespace FrameFarm.Scripting.Running;

/// <summary>Carries values between a script and a story.</summary>
internal static class ScriptValues
{
    private const int MaxDepth = 64;

    /// <param name="place">What is blamed for any fault in the data.</param>
    public static Datum ToDatum(this JsValue value, Datum place) => ToDatum(value, place, name: "", depth: 0);

    /// <summary>For what code gives, where anything but a number stands for its text.</summary>
    public static Value ToValue(this JsValue value) =>
        value switch
        {
            JsNumber => value.AsNumber(),
            JsArray items => Value.Of(items.Select(TypeConverter.ToNumber)),
            _ => TypeConverter.ToString(value),
        };

    public static JsValue ToScript(this Value value, Engine engine)
    {
        switch (value)
        {
            case NumberValue(var number):
                return number;
            case ListValue(var items):
                return new JsArray(engine, [.. items.Select(item => item.ToScript(engine))]);
            case ObjectValue(var fields):
                var made = new JsObject(engine);
                foreach (var (name, field) in fields.OrderBy(field => field.Key, StringComparer.Ordinal))
                {
                    made.Set(name, field.ToScript(engine));
                }

                return made;
            default:
                return value.ToString();
        }
    }

    /// <param name="name">That of the field which holds the value.</param>
    private static Datum ToDatum(JsValue value, Datum place, string name, int depth)
    {
        if (depth > MaxDepth)
        {
            throw place.Error(
                $"\"{name}\" holds itself, or is nested over {MaxDepth} deep. Give plain data."
            );
        }

        object? content = value switch
        {
            JsBoolean => value.AsBoolean(),
            JsNumber => value.AsNumber(),
            JsString => value.AsString(),
            ObjectWrapper { Target: Target target } => target,
            Function when name == "roundFunc" => ToRounding(value),
            Function => throw place.Error(
                $"\"{name}\" cannot be a function here. Call it, and give its result."
            ),
            JsArray items => items.Select(item => ToDatum(item, place, name, depth + 1)).ToList(),
            ObjectInstance owner => FieldsOf(owner, place, depth + 1),
            _ => null,
        };
        return place.Derive(content);
    }

    private static Func<double, double> ToRounding(JsValue function) =>
        number => TypeConverter.ToNumber(function.Call(number));

    /// <summary>
    /// Leaves out symbols, hidden properties and undefined values, as <c>JSON.stringify</c> does.
    /// </summary>
    private static OrderedDictionary<string, Datum> FieldsOf(ObjectInstance owner, Datum place, int depth)
    {
        var fields = new OrderedDictionary<string, Datum>();
        foreach (var (key, property) in owner.GetOwnProperties())
        {
            if (property.Enumerable && !key.IsSymbol() && !owner.Get(key).IsUndefined())
            {
                fields.Add($"{key}", ToDatum(owner.Get(key), place, $"{key}", depth));
            }
        }

        return fields;
    }
}
