using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Topology;

/// <summary>
/// The order in which engines keep the pairs. A pair's position in it is its <i>place</i>. With a layout the places run
/// along the map's longer side, so a run of places is a strip of neighbours, which can share a silo. Without one, a
/// pair's place is its index.
/// </summary>
internal sealed class PairOrder
{
    private readonly int _pairs;
    private readonly int[]? _pairAt;
    private readonly int[]? _placeOf;

    /// <summary>Each sender's coordinate along the longer side, by place.</summary>
    private readonly double[] _along = [];

    /// <summary>Two pairs whose senders are further apart than this do not hear each other.</summary>
    private readonly double _reach = double.PositiveInfinity;

    public PairOrder(Scenario scenario)
    {
        _pairs = scenario.Pairs;
        if (scenario.Layout is null)
        {
            return;
        }

        LinkPosition[] links = SiteMap.Of(scenario).Links;
        double Extent(Func<LinkPosition, double> coordinate) => links.Max(coordinate) - links.Min(coordinate);
        bool isWide = Extent(link => link.TxX) >= Extent(link => link.TxY);
        double Along(int pair) => isWide ? links[pair].TxX : links[pair].TxY;

        _pairAt = [.. Enumerable.Range(0, _pairs).OrderBy(Along)];
        _placeOf = [.. Enumerable.Range(0, _pairs).OrderBy(place => _pairAt[place])];
        _along = [.. _pairAt.Select(Along)];

        // A metre more, so that rounding cannot matter.
        _reach = (scenario.Layout.RangeM ?? double.PositiveInfinity) + links.Max(link => link.Length) + 1;
    }

    public int PairAt(int place) => _pairAt?[place] ?? place;

    public int PlaceOf(int pair) => _placeOf?[pair] ?? pair;

    /// <summary>The run of places that holds every pair within range of the given run.</summary>
    public (int First, int Count) Around(int first, int count)
    {
        if (double.IsPositiveInfinity(_reach))
        {
            return (0, _pairs);
        }

        int low = Array.FindIndex(_along, along => along >= _along[first] - _reach);
        int high = Array.FindLastIndex(_along, along => along <= _along[first + count - 1] + _reach);
        return (low, high - low + 1);
    }
}
