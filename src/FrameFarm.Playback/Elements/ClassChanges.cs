using AngleSharp.Dom;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Elements;

/// <summary>
/// The <c>class</c> property. A value replaces all classes, unless it has words such as <c>+added</c> or
/// <c>-removed</c>.
/// </summary>
internal static class ClassChanges
{
    public const string Property = "class";

    public static SettledBinding Settle(IElement element, IEnumerable<Channel> channels, Budget budget)
    {
        var binding = new SettledBinding();
        var classes = element.GetAttribute("class") ?? "";
        foreach (var (value, moment, _) in Channel.WritesOf(channels, budget))
        {
            var changed = Apply(value.ToString(), classes);
            if (changed != classes)
            {
                classes = changed;
                binding.Add(new Edit(element, EditKind.Attribute, "class", classes), moment);
            }
        }

        return binding;
    }

    private static string Apply(string change, string former)
    {
        var words = SwitchedClasses.Words(change);
        if (!words.Any(word => word[0] is '+' or '-'))
        {
            return change;
        }

        // Each class has a number, so that the attribute lists them in the order in which they came.
        var classes = new Dictionary<string, int>();
        var count = 0;
        foreach (var name in SwitchedClasses.Words(former))
        {
            classes.TryAdd(name, count++);
        }

        foreach (var word in words)
        {
            if (word[0] == '-')
            {
                classes.Remove(word[1..]);
            }
            else
            {
                classes.TryAdd(word[0] == '+' ? word[1..] : word, count++);
            }
        }

        return string.Join(' ', classes.OrderBy(pair => pair.Value).Select(pair => pair.Key));
    }
}
