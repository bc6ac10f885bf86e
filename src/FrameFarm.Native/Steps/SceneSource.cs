using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;

namespace FrameFarm.Native.Steps;

/// <summary>A scene as it is written, with what its own file supplies, if it has one.</summary>
internal sealed record SceneSource(
    Datum Place,
    Datum? Own,
    Datum? File,
    IReadOnlyDictionary<string, Value> Variables
)
{
    public Datum? this[string name] => Own?[name] ?? File?[name];
}
