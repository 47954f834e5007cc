using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Topology;
using MathNet.Numerics.Statistics;

namespace D2DActors.Model.Tests.RealPlaces;

public class PathLossTests
{
    [Theory]
    [InlineData(2, 46.05)]
    [InlineData(10, 60.03)]
    [InlineData(65, 76.29)]
    [InlineData(100, 82.88)]
    [InlineData(500, 110.84)]
    public void P1411_gives_the_loss_of_the_scheduling_literature(double distance, double loss) =>
        Assert.Equal(
            loss, PathLossLaw.Of(PathLossModel.P1411, new PathLoss(), 2.4, 1.5, 1.5).LossDb(distance, 0), 0.01);

    /// <summary>ns-3's values at 5 GHz, for a device at 1.5 m and 10, 100 and 1,000 m.</summary>
    [Theory]
    [InlineData(PathLossModel.Uma, LineOfSight.Always, 25, new[] { 72.94, 86.24, 109.73 })]
    [InlineData(PathLossModel.Uma, LineOfSight.Never, 25, new[] { 82.51, 106.14, 144.76 })]
    [InlineData(PathLossModel.Umi, LineOfSight.Always, 10, new[] { 69.86, 88.41, 119.31 })]
    [InlineData(PathLossModel.Umi, LineOfSight.Never, 10, new[] { 76.76, 107.94, 143.19 })]
    public void The_3gpp_losses_are_those_of_ns3(PathLossModel model, LineOfSight los, double height, double[] losses)
    {
        PathLossLaw law = PathLossLaw.Of(model, new PathLoss { Los = los }, 5, height, 1.5);
        Assert.All(
            losses.Index(), known => Assert.Equal(known.Item, law.LossDb(Math.Pow(10, known.Index + 1), 0.5), 0.1));
    }

    /// <summary>Table 7.4.1-1 in Python, at 0.5 GHz for a device at 22.5 m. The breakpoint is at 1,290 m.</summary>
    [Theory]
    [InlineData(LineOfSight.Always, 10, 51.67)]
    [InlineData(LineOfSight.Always, 1000, 89.38)]
    [InlineData(LineOfSight.Always, 5000, 115.24)]
    [InlineData(LineOfSight.Never, 100, 80.41)]
    public void Umi_holds_for_a_device_above_its_enb(LineOfSight los, double distance, double loss)
    {
        PathLossLaw law = PathLossLaw.Of(PathLossModel.Umi, new PathLoss { Los = los }, 0.5, 10, 22.5);
        Assert.True(law.HeightsM.Contains(22.5));
        Assert.Equal(loss, law.LossDb(distance, 0.5), 0.02);
    }

    /// <summary>At 100 m UMa has a line of sight with probability 0.18 + 0.82·exp(−100/63) = 0.3477.</summary>
    [Theory]
    [InlineData(0.347, 86.24)]
    [InlineData(0.348, 106.14)]
    public void A_random_line_of_sight_has_the_standards_probability(double draw, double loss) =>
        Assert.Equal(loss, PathLossLaw.Of(PathLossModel.Uma, new PathLoss(), 5, 25, 1.5).LossDb(100, draw), 0.1);

    /// <summary>Friis: 40.05 dB at 1 m and 2.4 GHz.</summary>
    [Theory]
    [InlineData(0.2, 40.05)]
    [InlineData(100, 100.05)]
    public void Log_distance_starts_from_free_space_at_one_metre(double distance, double loss) =>
        Assert.Equal(
            loss, PathLossLaw.Of(PathLossModel.LogDistance, new PathLoss(), 2.4, 1.5, 1.5).LossDb(distance, 0), 0.01);

    [Fact]
    public void Shadowing_has_its_deviation_and_leaves_the_positions_alone()
    {
        Scenario plain = Benchmark.SumRate with { Pairs = 100 };
        (SiteMap clear, SiteMap shadowed) =
            (SiteMap.Of(plain), SiteMap.Of(plain with { PathLoss = new PathLoss { ShadowingDb = 8 } }));
        double[] shadowing = [.. Enumerable.Range(0, 10_000).Select(link =>
            10 * Math.Log10(shadowed.CrossPower(link / 100, link % 100) / clear.CrossPower(link / 100, link % 100)))];
        Assert.Equal(0, shadowing.Mean(), 0.3);
        Assert.Equal(8, shadowing.StandardDeviation(), 0.2);
    }

    [Fact]
    public void The_radio_converts_units_as_worked_out_by_hand()
    {
        var radio = new Radio();
        Assert.Equal(-47.01, radio.ToDbm(316_228), 0.001);
        Assert.Equal(5, radio.ToMbps(Math.Log(2)), 1e-12);

        // 625 bytes are one bit in each of a slot's 5,000 channel uses, and 30 m/s shift 2.4 GHz by 240.2 Hz.
        Assert.Equal(Math.Log(2), radio.PacketNats(625), 1e-12);
        Assert.Equal(0.2402, radio.Doppler(108), 1e-4);
    }

    [Fact]
    public void The_tree_finds_and_sums_what_a_loop_over_all_points_does()
    {
        var random = new Random(1);
        Point[] points = [.. Enumerable.Range(0, 3000).Select(
            _ => new Point(4000 * random.NextDouble(), 1000 * random.NextDouble()))];
        var tree = new PointTree(points);
        Assert.All(points[..20], centre =>
        {
            double[] distances = Array.ConvertAll(points, centre.DistanceTo);
            Assert.Equal(
                Enumerable.Range(0, 3000).Where(point => distances[point] <= 200), tree.Within(centre, 200).Order());
            double far = distances.Where(distance => distance > 200).Sum(distance => Math.Pow(distance, -4));
            Expect.Near(far, tree.SumBeyond(centre, 200, distance => Math.Pow(distance, -4)), 0.01);
        });
    }
}
