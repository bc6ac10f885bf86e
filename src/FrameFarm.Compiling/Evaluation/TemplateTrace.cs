using FrameFarm.Animation;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>Which part of a template has given each part of its filled text.</summary>
internal sealed class TemplateTrace
{
    private readonly List<int> _filled = [];
    private readonly List<(int Start, bool IsLiteral)> _parts = [];

    /// <param name="isLiteral">It is copied letter for letter, and is no tag.</param>
    public void Add(int inFilled, int inTemplate, bool isLiteral)
    {
        _filled.Add(inFilled);
        _parts.Add((inTemplate, isLiteral));
    }

    /// <summary>All that a tag has written comes from the tag's start.</summary>
    public int InTemplate(int inFilled)
    {
        var index = _filled.LastAtOrBefore(inFilled);
        if (index < 0)
        {
            return inFilled;
        }

        var (start, isLiteral) = _parts[index];
        return isLiteral ? start + inFilled - _filled[index] : start;
    }
}
