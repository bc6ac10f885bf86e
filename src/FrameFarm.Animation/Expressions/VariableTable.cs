using System.Collections.Immutable;

namespace FrameFarm.Animation.Expressions;

/// <summary>
/// Values by name, of which a change makes a copy. Every track keeps the table that it was made with, and
/// sets a few variables first. Those have slots of their own, which cost a fifth as much to copy as a way
/// through the dictionary.
/// </summary>
internal readonly struct VariableTable
{
    private static readonly string[] SlotNames = ["v0", "v1", "vd", "vot", "elIndex", "elCount"];

    private readonly Value?[] _slots;
    private readonly ImmutableDictionary<string, Value> _others;

    private VariableTable(Value?[] slots, ImmutableDictionary<string, Value> others)
    {
        _slots = slots;
        _others = others;
    }

    public static VariableTable Empty { get; } =
        new(new Value?[SlotNames.Length], ImmutableDictionary<string, Value>.Empty);

    public IEnumerable<string> Names =>
        SlotNames
            .Zip(_slots)
            .Where(slot => slot.Second is not null)
            .Select(slot => slot.First)
            .Concat(_others.Keys);

    public Value? this[string name]
    {
        get
        {
            var slot = SlotNames.IndexOf(name);
            return slot >= 0 ? _slots[slot] : _others.GetValueOrDefault(name);
        }
    }

    /// <param name="value">Null removes the variable.</param>
    public VariableTable With(string name, Value? value)
    {
        var slot = SlotNames.IndexOf(name);
        if (slot < 0)
        {
            return new(_slots, value is null ? _others.Remove(name) : _others.SetItem(name, value));
        }

        Value?[] slots = [.. _slots];
        slots[slot] = value;
        return new(slots, _others);
    }
}
