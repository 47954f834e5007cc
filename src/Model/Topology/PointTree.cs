using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Topology;

/// <summary>
/// A k-d tree of points. It finds the near ones, and sums over the far ones, without visiting them all.
/// </summary>
internal sealed class PointTree
{
    private const int LeafPoints = 8;

    /// <summary>A group of points counts as one if its width is under this share of its distance.</summary>
    private const double MaxRelativeWidth = 0.25;

    private readonly Point[] _points;
    private readonly int[] _sorted;
    private readonly Node _root;

    public PointTree(Point[] points)
    {
        _points = points;
        _sorted = [.. Enumerable.Range(0, points.Length)];
        _root = Build(0, points.Length);
    }

    /// <summary>The numbers of the points within a distance, in no particular order.</summary>
    public List<int> Within(Point centre, double range)
    {
        List<int> found = [];
        Visit(_root);
        return found;

        void Visit(Node node)
        {
            if (node.NearestTo(centre) > range)
            {
                return;
            }

            if (node.Halves is var (low, high))
            {
                Visit(low);
                Visit(high);
                return;
            }

            found.AddRange(PointsOf(node).Where(point => _points[point].DistanceTo(centre) <= range));
        }
    }

    /// <summary>The sum of a smooth function of the distance, over the points beyond a range.</summary>
    public double SumBeyond(Point centre, double range, Func<double, double> ofDistance)
    {
        return Sum(_root);

        double Sum(Node node)
        {
            double nearest = node.NearestTo(centre);
            if (nearest > range && node.Low.DistanceTo(node.High) < MaxRelativeWidth * nearest)
            {
                return node.Count * ofDistance(node.Mean.DistanceTo(centre));
            }

            return node.Halves is var (low, high)
                ? Sum(low) + Sum(high)
                : PointsOf(node)
                    .Select(point => _points[point].DistanceTo(centre))
                    .Where(distance => distance > range)
                    .Sum(ofDistance);
        }
    }

    private ArraySegment<int> PointsOf(Node node) => new(_sorted, node.First, node.Count);

    private Node Build(int first, int count)
    {
        Point[] points = [.. _sorted.Skip(first).Take(count).Select(point => _points[point])];
        var low = new Point(points.Min(point => point.X), points.Min(point => point.Y));
        var high = new Point(points.Max(point => point.X), points.Max(point => point.Y));
        var mean = new Point(points.Average(point => point.X), points.Average(point => point.Y));
        if (count <= LeafPoints)
        {
            return new Node(first, count, low, high, mean, Halves: null);
        }

        bool isWide = high.X - low.X >= high.Y - low.Y;
        _sorted.AsSpan(first, count).Sort((left, right) => Key(left).CompareTo(Key(right)));
        int half = count / 2;
        return new Node(first, count, low, high, mean, (Build(first, half), Build(first + half, count - half)));

        (double, int) Key(int point) => (isWide ? _points[point].X : _points[point].Y, point);
    }

    /// <summary>A run of the sorted points, with the corners of the box around them.</summary>
    private sealed record Node(int First, int Count, Point Low, Point High, Point Mean, (Node, Node)? Halves)
    {
        public double NearestTo(Point point) =>
            point.DistanceTo(new Point(Math.Clamp(point.X, Low.X, High.X), Math.Clamp(point.Y, Low.Y, High.Y)));
    }
}
