namespace FrameFarm.Html.Css.Sheets;

/// <summary>
/// What the at-rules round a style rule ask, where the answer differs from element to element.
/// </summary>
internal sealed record RuleCondition
{
    /// <summary>The queries of each <c>@container</c> rule. One of each rule's must hold.</summary>
    public List<ContainerQuery[]> Containers { get; init; } = [];

    /// <summary>
    /// It is in <c>@starting-style</c>, so it only says what an element that appears starts from.
    /// </summary>
    public bool IsStarting { get; init; }

    public bool AsksForSize =>
        Containers.Exists(queries => Array.Exists(queries, query => query.Axes != QueriedAxes.None));
}
