using System.Collections;
using System.Runtime.CompilerServices;

namespace FrameFarm.Html.Collections;

/// <summary>
/// An immutable list that is equal to another with equal items, so records that hold one still compare by
/// value.
/// </summary>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
internal readonly struct ValueList<T>(T[] items) : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    // An empty list is held in one way only, so that it always has the same fingerprint.
    private readonly T[]? _items = items.Length == 0 ? null : items;

    public ReadOnlySpan<T> Span => _items;

    public int Count => Span.Length;

    public bool IsEmpty => Span.IsEmpty;

    public T this[int index] => Span[index];

    public static bool operator ==(ValueList<T> left, ValueList<T> right) => left.Equals(right);

    public static bool operator !=(ValueList<T> left, ValueList<T> right) => !left.Equals(right);

    public bool Exists(Predicate<T> test) => Array.Exists(_items ?? [], test);

    public bool Equals(ValueList<T> other) =>
        ReferenceEquals(_items, other._items) || Span.SequenceEqual(other.Span);

    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var item in Span)
        {
            hash.Add(item);
        }

        return hash.ToHashCode();
    }

    public ReadOnlySpan<T>.Enumerator GetEnumerator() => Span.GetEnumerator();

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => ((IEnumerable<T>)(_items ?? [])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => (_items ?? []).GetEnumerator();
}

/// <summary>Lets a collection expression make a <see cref="ValueList{T}"/>.</summary>
internal static class ValueList
{
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());
}
