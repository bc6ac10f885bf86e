using AngleSharp.Dom;
using FrameFarm.Limits;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>What an animation can find out about the document.</summary>
/// <param name="Computed">The value of a CSS property, without any SMIL.</param>
internal sealed record SmilLookups(Func<string, IElement?> WithId, Func<IElement, string, string> Computed);

/// <summary>What an animation does to one attribute of its target.</summary>
internal abstract class SmilEffect(string name)
{
    public string Name => name;

    /// <summary>Null, with a warning, if it cannot be played.</summary>
    public static SmilEffect? Read(SmilMarkup markup, Budget budget)
    {
        var kind = markup.Element.LocalName;
        if (kind == "animateMotion")
        {
            return MotionEffect.Read(markup);
        }

        var name = markup["attributeName"]?.Replace("xlink:", "", StringComparison.Ordinal);
        var isTransform = name is "transform" or "gradientTransform" or "patternTransform";
        if (
            name is not [>= 'a' and <= 'z', ..]
            || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-')
        )
        {
            markup.Mistake("This animation names no attribute. Give it an attributeName.");
            return null;
        }

        if (isTransform != (kind == "animateTransform"))
        {
            markup.Mistake(
                "<animateTransform> animates transforms, and only it does. This animation is not played."
            );
            return null;
        }

        if (isTransform)
        {
            return TransformEffect.Read(markup, name);
        }

        return ValueCurve.Read(markup, ValueForm.Of(name, budget)) is { } curve
            ? new AttributeEffect(name, curve)
            : null;
    }

    /// <param name="underlying">Gives the value with only the animations below this one.</param>
    public abstract string At(
        SmilProgress progress,
        Func<string> underlying,
        IElement target,
        SmilLookups lookups
    );

    /// <summary>The value without any animation.</summary>
    public virtual string BaseOf(IElement target, SmilLookups lookups) => target.GetAttribute(Name) ?? "";
}

/// <summary>An <c>animate</c> or a <c>set</c> element.</summary>
internal sealed class AttributeEffect(string name, ValueCurve curve) : SmilEffect(name)
{
    public IEnumerable<string> Values => curve.Texts;

    public override string BaseOf(IElement target, SmilLookups lookups)
    {
        if (ValueForm.IsProperty(Name))
        {
            return lookups.Computed(target, Name);
        }

        var xlink = Name == "href" ? target.GetAttribute("xlink:href") : null;
        return target.GetAttribute(Name) ?? xlink ?? "";
    }

    public override string At(
        SmilProgress progress,
        Func<string> underlying,
        IElement target,
        SmilLookups lookups
    )
    {
        var own = curve.At(progress, underlying, Resolve);
        return curve.IsAdditive ? curve.Add(underlying(), own) : own;

        string? Resolve(string text)
        {
            if (text.Equals("currentColor", StringComparison.OrdinalIgnoreCase))
            {
                return lookups.Computed(target, "color");
            }

            var inherits = text == "inherit" && ValueForm.IsProperty(Name);
            return inherits && target.ParentElement is { } parent ? lookups.Computed(parent, Name) : null;
        }
    }
}

/// <summary>An <c>animateTransform</c> element. Adding one puts it at the end of the list.</summary>
internal sealed class TransformEffect(string name, string type, ValueCurve curve) : SmilEffect(name)
{
    public static TransformEffect? Read(SmilMarkup markup, string name)
    {
        var form = new TransformForm(markup["type"] ?? "translate");
        return ValueCurve.Read(markup, form) is { } curve
            ? new TransformEffect(name, form.Type, curve)
            : null;
    }

    public override string At(
        SmilProgress progress,
        Func<string> underlying,
        IElement target,
        SmilLookups lookups
    )
    {
        var numbers = curve.At(progress, () => FirstStepOf(underlying()), _ => null);
        var own = $"{type}({(numbers == "" ? "0" : numbers)})";
        return curve.IsAdditive && underlying() is var below and not "none" ? $"{below} {own}" : own;
    }

    /// <summary>
    /// An animation with only <c>to</c> starts from a step of its own type, or else from zero.
    /// </summary>
    private string FirstStepOf(string list) =>
        list.Split('(', ')') is [var first, var numbers, ..] && first.Trim() == type ? numbers : "";
}
