using AngleSharp.Dom;
using FrameFarm.Html.Editing;
using FrameFarm.Stories.Building;

namespace FrameFarm.Stories.Tweens;

/// <summary>When tweens first take a CSS property of an element, and how the stage is set then.</summary>
internal sealed record Takeover(IElement Element, string Property, double Time, IReadOnlyList<Edit> Setting);

/// <summary>
/// Tweens write inline styles, which outrank any class. An act that changes such a property must take it
/// back.
/// </summary>
/// <param name="withActs">
/// Some edits with the classes that acts have given up to a time, or null if no act has started.
/// </param>
internal sealed class ActTakeovers(Stage stage, Func<IReadOnlyList<Edit>, double, Edit[]?> withActs)
{
    private const double Moment = 1e-6;

    /// <summary>
    /// Calls back for each taken property that an act changes, with the stage set as the act leaves it.
    /// </summary>
    public void Find(
        IEnumerable<Takeover> takeovers,
        IReadOnlyList<double> actTimes,
        Action<Takeover, double> found
    )
    {
        var former = stage.Setting;
        foreach (
            var alike in takeovers
                .Where(takeover => stage.Holds(takeover.Element))
                .GroupBy(takeover => takeover.Setting)
        )
        {
            foreach (var time in actTimes)
            {
                var taken = alike.Where(takeover => takeover.Time < time - Moment).ToList();
                var before = Read(taken, alike.Key, time - Moment);
                var after = Read(taken, alike.Key, time);
                foreach (var (takeover, was, now) in taken.Zip(before, after))
                {
                    // What is only inherited does not outrank an element's own style.
                    if (was.Own != now.Own && (was.Own, now.Own) != (was.Parents, now.Parents))
                    {
                        found(takeover, time);
                    }
                }
            }
        }

        stage.Set(former);
        stage.Page.Show([.. former]);
    }

    private List<(string Own, string? Parents)> Read(
        List<Takeover> takeovers,
        IReadOnlyList<Edit> setting,
        double time
    )
    {
        if (takeovers.Count > 0)
        {
            stage.Set(withActs(setting, time) ?? setting);
            stage.Page.Show([.. stage.Setting]);
        }

        return takeovers.ConvertAll(takeover =>
            (
                stage.Page.CascadedValue(takeover.Element, takeover.Property),
                takeover.Element.ParentElement is { } parent
                    ? stage.Page.CascadedValue(parent, takeover.Property)
                    : null
            )
        );
    }
}
