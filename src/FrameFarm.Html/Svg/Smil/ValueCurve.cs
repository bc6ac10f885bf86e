namespace FrameFarm.Html.Svg.Smil;

/// <summary>
/// The values that an animation goes through, from its <c>values</c>, <c>from</c>, <c>to</c> and <c>by</c>:
/// https://www.w3.org/TR/smil-animation/#AnimFuncValues
/// </summary>
internal sealed class ValueCurve
{
    private readonly ValueForm? _form;
    private readonly Pacing _pacing;
    private readonly bool _accumulates;

    /// <summary>
    /// Null stands for the underlying value, which an animation with only <c>to</c> starts from.
    /// </summary>
    private readonly Key?[] _keys;

    private ValueCurve(SmilMarkup markup, ValueForm? form, Pacing pacing, string?[] texts, bool isBy)
    {
        _form = form;
        _keys = [.. texts.Select(text => text is null ? null : KeyOf(text))];
        if (isBy && _keys is [{ Value: { } from }, { Value: { } by }] && from.Sum(1, by, 1) is { } to)
        {
            _keys[1] = new Key(form!.Write(to), to);
        }

        var mayAdd = form is not null && texts[0] is not null && markup.Element.LocalName != "set";
        IsAdditive = mayAdd && (markup["additive"] == "sum" || texts[0] == "");
        _accumulates = mayAdd && markup["accumulate"] == "sum";
        _pacing = form is null ? pacing with { Mode = "discrete" } : pacing;
        if (_pacing is { Mode: "paced", KeyPoints: [] })
        {
            _pacing = pacing.EvenOver([.. _keys.Zip(_keys.Skip(1), Distance)]);
        }
    }

    public bool IsAdditive { get; }

    public IEnumerable<string> Texts => _keys.OfType<Key>().Select(key => key.Text);

    /// <summary>Null, with a warning, if there is nothing to play.</summary>
    public static ValueCurve? Read(SmilMarkup markup, ValueForm? form, string usualMode = "linear")
    {
        var isSet = markup.Element.LocalName == "set";
        var values = isSet ? [] : markup.List("values");
        string?[]? texts = (markup["from"], markup["to"], markup["by"]) switch
        {
            (_, { } to, _) when isSet => [to],
            _ when values.Length > 0 => [.. values],
            (var from, { } to, _) => [from, to],
            (var from, _, { } by) when form is not null && !isSet => [from ?? "", by],
            _ => null,
        };
        if (texts is null)
        {
            markup.Mistake("This animation has nothing to go to. Give it values, to or by.");
            return null;
        }

        var problems = texts.Select(text => text is null or "" ? null : form?.ProblemWith(text));
        if (problems.FirstOrDefault(found => found is not null) is { } problem)
        {
            markup.Mistake($"{problem} The animation is not played.");
            return null;
        }

        var pacing = isSet
            ? new Pacing("discrete", [], [], [])
            : Pacing.Read(markup, usualMode, values.Length > 0 ? values.Length : null);
        var isBy = values.Length == 0 && markup["to"] is null;
        return pacing is null ? null : new ValueCurve(markup, form, pacing, texts, isBy);
    }

    /// <summary>The value at an instant, before it is added to anything.</summary>
    /// <param name="underlying">Gives the value without this animation.</param>
    /// <param name="resolve">
    /// Gives what <c>currentColor</c> or <c>inherit</c> stands for, and else null.
    /// </param>
    public string At(SmilProgress progress, Func<string> underlying, Func<string, string?> resolve)
    {
        var (index, share) = _pacing.Locate(progress.Share, _keys.Length);
        var from = KeyAt(index);
        var to = share == 0 ? from : KeyAt(index + 1);
        var value = to.Value is { } end ? from.Value?.Sum(1 - share, end, share) : null;
        if (value is null)
        {
            return share < 0.5 ? from.Text : to.Text;
        }

        if (_accumulates && KeyAt(_keys.Length - 1).Value is { } last)
        {
            value = value.Sum(1, last, progress.Repeats) ?? value;
        }

        return value.Numbers.Length == 0 ? from.Text : _form!.Write(value);

        Key KeyAt(int place)
        {
            var key = _keys[place] ?? KeyOf(underlying());
            return resolve(key.Text) is { } meant ? KeyOf(meant) : key;
        }
    }

    /// <summary>The sum of two values, or the second if they have none.</summary>
    public string Add(string underlying, string own)
    {
        if (KeyOf(own).Value is not { } value)
        {
            return own;
        }

        var sum = value.Numbers.Length == 0 ? null : KeyOf(underlying).Value?.Sum(1, value, 1);
        return sum is not null ? _form!.Write(sum) : (own == "" ? underlying : own);
    }

    /// <summary>From the value before an instant to the one after it.</summary>
    public double[]? WayAt(SmilProgress progress)
    {
        var index = Math.Min(_pacing.Locate(progress.Share, _keys.Length).Index, _keys.Length - 2);
        var from = _keys[Math.Max(index, 0)] ?? KeyOf("");
        return _keys[index + 1]?.Value is { } to ? from.Value?.Sum(-1, to, 1)?.Numbers : null;
    }

    private Key KeyOf(string text) =>
        new(text, text == "" && _form is not null ? new([], []) : _form?.Read(text));

    private double Distance(Key? from, Key? to) =>
        from?.Value is { } start && to?.Value is { } end ? _form!.Distance(start, end) : double.NaN;

    /// <param name="Value">Null for text that cannot be mixed, which is jumped to.</param>
    private sealed record Key(string Text, SmilValue? Value);
}
