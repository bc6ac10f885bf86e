using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Playback.Timelines;
using FrameFarm.Scripting.Running;
using Jint;
using Jint.Native;

namespace FrameFarm.Scripting.Playing;

/// <summary>
/// An object of the script's that is animated. It shows nothing itself: what it does with its values is
/// recorded instead.
/// </summary>
/// <param name="id">What the script's side calls it.</param>
internal sealed class VirtualTarget(int id, JsValue read, IElement root) : Target(root)
{
    public int Id => id;

    public override string? KeyIn(ElementKeys keys) => null;

    public override Value? Read(string property)
    {
        var value = read.Call(property);
        return value.IsUndefined() ? null : value.ToValue();
    }

    public override IEnumerable<Binding> Bind(IReadOnlyList<Channel> channels) => [];
}
