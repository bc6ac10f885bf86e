using System.Buffers;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using SkiaSharp;

namespace FrameFarm.Html.Identity;

/// <summary>
/// Hashes plain data so that the hash means the same in every process. Fields are found by reflection, so
/// that one added to a drawing later cannot be forgotten here and let a stale frame out of the cache.
/// </summary>
internal sealed class Fingerprint
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]?> PlainFields = [];
    private static readonly ConditionalWeakTable<IHasIdentity, byte[]?> Known = [];

    private readonly ArrayBufferWriter<byte> _written = new();

    /// <summary>Null if anything in the value is neither plain data nor has an identity.</summary>
    public static byte[]? Of(object? value)
    {
        var fingerprint = new Fingerprint();
        return fingerprint.TryAdd(value) ? SHA256.HashData(fingerprint._written.WrittenSpan) : null;
    }

    /// <summary>
    /// The fields of a struct or a record. Null for any other type, which is not plain data.
    /// </summary>
    private static FieldInfo[]? FieldsOf(Type type)
    {
        // The compiler gives this method to records alone.
        var isRecord = type.GetMethod("<Clone>$") is not null;

        // An address means nothing in another process.
        var isAddress = type == typeof(nint) || type == typeof(nuint);
        if (isAddress || !(type.IsValueType || isRecord))
        {
            return null;
        }

        var fields = new List<FieldInfo>();
        for (var level = type; level is not null; level = level.BaseType)
        {
            // Reflection promises no order, but the tokens are fixed when the assembly is built.
            fields.AddRange(level.GetFields(OwnFields).OrderBy(field => field.MetadataToken));
        }

        return [.. fields];
    }

    /// <summary>
    /// Skia's small structs and the arrays of a glyph run have cases of their own only for speed.
    /// </summary>
    private bool TryAdd(object? value) =>
        value switch
        {
            null => Add<byte>('0', []),
            float number => Add('f', [number]),
            SKRect rect => Add('r', [rect]),
            SKPoint point => Add('p', [point]),
            SKMatrix matrix => Add('m', [matrix]),
            SKColor color => Add('c', [color]),
            SKPoint[] points => Add<SKPoint>('P', points),
            ushort[] glyphs => Add<ushort>('G', glyphs),
            string text => Add<char>('s', text),
            ReadOnlyMemory<byte> bytes => Add('b', bytes.Span),
            double number => Add('d', [number]),
            bool or char or byte or sbyte or short or ushort or int or uint or long or Enum => AddInteger(
                value
            ),
            IHasIdentity thing => TryAddIdentity(thing),
            Array items => TryAddItems(items),
            _ => TryAddFields(value),
        };

    private static byte[]? Identify(IHasIdentity thing) =>
        thing.Identity is { } identity ? Of((thing.GetType().Name, identity)) : null;

    private bool AddInteger(object value) => Add('i', [((IConvertible)value).ToInt64(null)]);

    /// <summary>Such an object never changes, so a font or a photo is hashed only once.</summary>
    private bool TryAddIdentity(IHasIdentity thing)
    {
        var hash = Known.GetValue(thing, Identify);
        return hash is not null && Add<byte>('h', hash);
    }

    private bool TryAddItems(Array items)
    {
        Add('a', [items.Length]);
        return items.Cast<object?>().All(TryAdd);
    }

    private bool TryAddFields(object value)
    {
        var type = value.GetType();
        if (PlainFields.GetOrAdd(type, FieldsOf) is not { } fields)
        {
            return false;
        }

        Add<char>('t', type.Name);
        foreach (var field in fields)
        {
            if (!TryAdd(field.GetValue(value)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The kind and the count keep two different lists of values from running together into the same bytes.
    /// </summary>
    private bool Add<T>(char kind, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        _written.Write(MemoryMarshal.AsBytes([kind, values.Length]));
        _written.Write(MemoryMarshal.AsBytes(values));
        return true;
    }
}
