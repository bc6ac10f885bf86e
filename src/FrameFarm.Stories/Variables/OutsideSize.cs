using FrameFarm.ABeamer;
using FrameFarm.Animation;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Native;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Stories.Variables;

/// <summary>
/// Variables named width and height set the size of the frame, unless the story has its own use for them.
/// </summary>
internal sealed class OutsideSize(
    StorySource source,
    GivenVariables given,
    IResourceSource files,
    Budget budget
)
{
    /// <summary>Tell the user what became of a variable that may or may not have been meant as the size.</summary>
    public List<string> Notes { get; } = [];

    public List<Diagnostic> Warnings { get; } = [];

    /// <exception cref="StoryException">It is no size.</exception>
    public int? Width() => Side("width", Limit.Width);

    /// <exception cref="StoryException">It is no size.</exception>
    public int? Height() => Side("height", Limit.Height);

    /// <summary>The number that a value starts with, or NaN, and whether it is one of whole pixels.</summary>
    private static (double Number, bool IsPixels) Read(Datum? value)
    {
        if (value?.Content is not (string or double))
        {
            return (double.NaN, false);
        }

        var number = JsNumber.ParseFloat(value.Text, out var unit);
        return (number, double.IsInteger(number) && unit.Trim() is "" or "px");
    }

    /// <summary>Such as 45 cm or 4.5, in a table of products.</summary>
    private static bool IsOtherMeasure(Datum? value) => Read(value) is (> 0, IsPixels: false);

    private int? Side(string name, Limit limit)
    {
        if (given.Find(name) is not { } value || GivenVariables.IsBlank(value) || IsStorysOwn(name))
        {
            return null;
        }

        if (Array.Find([given.Find("width"), given.Find("height")], IsOtherMeasure) is { } measure)
        {
            var message =
                $"{InputValues.Quote(measure)} is not a whole number of pixels, so the variables \"width\" and "
                + "\"height\" do not set the frame's size.";
            Warnings.Add(new Diagnostic(source.Place.File, message));
            return null;
        }

        var (pixels, _) = Read(value);
        var place = new Datum(null, source.Place.File);
        if (pixels is not >= 1)
        {
            throw InputValues.Refusal(
                name,
                place,
                $"sets the frame's {name}, so it must be a whole number of pixels, not "
                    + $"{InputValues.Quote(value)}. If it means something else, rename it."
            );
        }

        Notes.Add($"The variable \"{name}\" sets the frame's {name}. If it means something else, rename it.");
        return StoryVariables.Blaming(name, () => place.Derive(pixels).WholeNumber(budget.Limits, limit));
    }

    private bool IsStorysOwn(string name)
    {
        if (source is not (NativeStory or TeleportedStory))
        {
            // A recording has the size at which its scripts were run, and they were given the variables.
            return source is not PlainPage;
        }

        var uses = new VariableUses(source.Place, files, budget);
        var isUsed = uses.HasScripts || uses.Names.Any(IsSame);
        if (isUsed && source is NativeStory { Size: var size } && !size.IsFormula(name))
        {
            var reason = uses.HasScripts ? "hands it to a script or a page" : "uses it";
            Notes.Add(
                $"The variable \"{name}\" does not set the frame's {name}, since the story {reason}. "
                    + $"If it should, write {name}: \"{{{{{name}}}}}\" in the story."
            );
        }

        return isUsed;

        bool IsSame(string other) => Spelling.Plain(other) == Spelling.Plain(name);
    }
}
