using FrameFarm.Animation.Expressions;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Native;

/// <summary>A scene as it is written, with what its own file supplies, if it has one.</summary>
internal sealed record Script(
    Datum Place,
    Datum? Own,
    Datum? File,
    IReadOnlyDictionary<string, Value> Variables
)
{
    public Datum? this[string name] => Own?[name] ?? File?[name];
}
