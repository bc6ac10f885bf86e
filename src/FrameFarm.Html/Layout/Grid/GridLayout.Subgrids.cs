namespace FrameFarm.Html.Layout.Grid;

// Along an axis that it shares, a subgrid asks nothing of the tracks itself: its items do, as guests.
// https://drafts.csswg.org/css-grid-2/#subgrid-item-contribution
internal sealed partial class GridLayout
{
    /// <summary>
    /// Starts a run of the track sizing algorithm, and lists the items that take part in it.
    /// </summary>
    private List<ItemAxis> PrepareItems(bool isColumns)
    {
        var axis = isColumns ? _columns : _rows;
        var prepared = new List<ItemAxis>(_items.Count);
        foreach (var item in _items)
        {
            var own = item.Along(isColumns);
            own.Prepare(axis, CrossSizeOf(item, isColumns));
            if (!own.IsSubgrid)
            {
                prepared.Add(own);
            }
            else if (!axis.IsSized)
            {
                GuestsOf(item, isColumns).ForEach(Admit);
            }
        }

        return prepared;

        void Admit(GridGuest guest)
        {
            if (guest.Item is null)
            {
                axis[guest.Span][0].MakeRoomFor(guest.Before + guest.After);
                return;
            }

            guest.Item.Visit(axis, guest);
            prepared.Add(guest.Item);
        }
    }

    /// <summary>The items of subgrids line up with the baselines of the outer grid's rows.</summary>
    private void ShareGuestBaselines(GridItem subgrid)
    {
        foreach (var guest in GuestsOf(subgrid, isColumns: false))
        {
            guest.Item?.Visit(_rows, guest);
        }
    }

    private float? CrossSizeOf(GridItem item, bool isColumns) =>
        isColumns ? _rows.SizeOf(item.Down.Span) : _columns.SizeOf(item.Across.Span);

    /// <summary>The items of a subgrid and of the subgrids in that, in the terms of this grid.</summary>
    private List<GridGuest> GuestsOf(GridItem subgrid, bool isColumns)
    {
        _layout.Budget.Check();
        var crossSize = CrossSizeOf(subgrid, isColumns);
        var sizer = isColumns ? subgrid.SizerIn(null, crossSize) : subgrid.SizerIn(crossSize, null);
        var constraints = isColumns ? sizer.ConstrainHeight(null) : sizer.Constrain();
        var inner = new GridLayout(_layout, subgrid.Box, constraints, isMeasuring: isColumns);
        var shared = new SubgridAxis(isColumns ? _columns : _rows, subgrid.Along(isColumns), sizer);
        return inner.AsGuests(isColumns).ConvertAll(shared.Lift);
    }

    private List<GridGuest> AsGuests(bool isColumns)
    {
        _rows.Initialize(_constraints.InnerHeight);
        if (isColumns)
        {
            _columns.Initialize(null);
        }
        else
        {
            SizeColumns(_constraints.InnerWidth);
        }

        var count = (isColumns ? _columns : _rows).Tracks.Length;
        List<GridGuest> guests =
        [
            new(null, new GridSpan(0, 1), null),
            new(null, new GridSpan(count - 1, count), null),
        ];
        foreach (var item in _items)
        {
            var own = item.Along(isColumns);
            guests.AddRange(
                own.IsSubgrid
                    ? GuestsOf(item, isColumns)
                    : [new GridGuest(own, own.Span, CrossSizeOf(item, isColumns))]
            );
        }

        return guests;
    }
}
