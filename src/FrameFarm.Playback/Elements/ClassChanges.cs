using AngleSharp.Dom;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Elements;

/// <summary>
/// The <c>class</c> property. A value replaces all classes, unless it has words such as <c>+added</c> or
/// <c>-removed</c>.
/// </summary>
internal static class ClassChanges
{
    public const string Property = "class";

    public static SettledBinding Settle(IElement element, IEnumerable<Channel> channels)
    {
        var binding = new SettledBinding();
        var classes = element.GetAttribute("class") ?? "";
        foreach (var (value, moment, _) in Channel.WritesOf(channels))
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

        var classes = SwitchedClasses.Words(former).Distinct().ToList();
        foreach (var word in words)
        {
            var name = word[0] is '+' or '-' ? word[1..] : word;
            if (word[0] == '-')
            {
                classes.Remove(name);
            }
            else if (!classes.Contains(name))
            {
                classes.Add(name);
            }
        }

        return string.Join(' ', classes);
    }
}
