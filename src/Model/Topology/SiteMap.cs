using System.Runtime.CompilerServices;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using MathNet.Numerics.Distributions;

namespace D2DActors.Model.Topology;

/// <summary>
/// A layout as the seed draws it: where everyone is, and each link's mean power over the noise, before fading.
/// </summary>
internal sealed class SiteMap
{
    /// <summary>Stands for the eNB among the addresses of a link's draws.</summary>
    private const int EnbAddress = -1;

    private static readonly ConditionalWeakTable<Scenario, SiteMap> Known = [];

    private readonly long _seed;
    private readonly double _shadowingDb;
    private readonly double _powerOverNoise;
    private readonly double _antennaGain;

    private SiteMap(Scenario scenario, Layout layout)
    {
        Radio = scenario.Radio ?? new Radio();
        (_seed, _shadowingDb) = (scenario.Seed, scenario.PathLoss.ShadowingDb);
        _powerOverNoise = Radio.FromDbm(Radio.PowerDbm);
        _antennaGain = Radio.FromDb(Radio.AntennaGainDb);
        (D2dLoss, EnbLoss) = LawsOf(scenario, layout);
        Enb = EnbOf(scenario, layout);
        Links = scenario.HasPositions
            ? [.. scenario.Devices.Select(device => device.Position!.Value)]
            : [.. Enumerable.Range(0, scenario.Pairs).Select(pair => Draw(layout, pair))];
    }

    public Radio Radio { get; }

    /// <summary>In the order of the pairs.</summary>
    public LinkPosition[] Links { get; }

    public Point Enb { get; }

    public PathLossLaw D2dLoss { get; }

    public PathLossLaw EnbLoss { get; }

    /// <summary>One object for all nodes of a scenario in this process. The scenario must have a layout.</summary>
    public static SiteMap Of(Scenario scenario) =>
        Known.GetValue(scenario, static key => new SiteMap(key, key.Layout!));

    public static (PathLossLaw D2d, PathLossLaw Enb) LawsOf(Scenario scenario, Layout layout)
    {
        PathLoss loss = scenario.PathLoss;
        double carrier = (scenario.Radio ?? new Radio()).CarrierGhz;
        return (
            PathLossLaw.Of(loss.D2d, loss, carrier, layout.HeightM, layout.HeightM),
            PathLossLaw.Of(loss.Enb, loss, carrier, EnbHeightOf(scenario, layout), layout.HeightM));
    }

    public static double EnbHeightOf(Scenario scenario, Layout layout) =>
        layout.EnbHeightM ?? PathLossLaw.EnbHeightOf(scenario.PathLoss.Enb) ?? layout.HeightM;

    public static Point EnbOf(Scenario scenario, Layout layout)
    {
        double Middle(Func<LinkPosition, double> coordinate) => scenario.HasPositions
            ? (scenario.Devices.Min(device => coordinate(device.Position!.Value))
                + scenario.Devices.Max(device => coordinate(device.Position!.Value))) / 2
            : layout.SideM / 2;

        return new Point(layout.EnbXM ?? Middle(link => link.TxX), layout.EnbYM ?? Middle(link => link.TxY));
    }

    /// <summary>G_ii, the pair's SNR.</summary>
    public double OwnPower(int pair) => _antennaGain * CrossPower(pair, pair);

    /// <summary>G_ij, at one pair's receiver from another's sender.</summary>
    public double CrossPower(int receiver, int sender) =>
        Power(D2dLoss, Links[receiver].Receiver.DistanceTo(Links[sender].Sender), receiver, sender);

    /// <summary>P·g, at the eNB.</summary>
    public double EnbPower(int pair) => Power(EnbLoss, Links[pair].Sender.DistanceTo(Enb), pair, EnbAddress);

    /// <summary>Between two senders, and the same both ways.</summary>
    public double SensedPower(int pair, int other)
    {
        // The addresses below the eNB's stand for the other senders.
        (int lower, int higher) = (Math.Min(pair, other), Math.Max(pair, other));
        return Power(D2dLoss, Links[pair].Sender.DistanceTo(Links[other].Sender), lower, EnbAddress - 1 - higher);
    }

    /// <summary>
    /// The mean over all links between devices at this distance, whatever their shadowing and line of sight.
    /// </summary>
    public double MeanPowerAt(double distance)
    {
        double deviation = _shadowingDb * Math.Log(10) / 10;
        return _powerOverNoise * D2dLoss.MeanGain(distance) * Math.Exp(deviation * deviation / 2);
    }

    private double Power(PathLossLaw law, double distance, int pair, int address)
    {
        double lossDb = law.LossDb(distance, new DrawStream(_seed, pair, Purpose.LineOfSight).Uniform(address));
        if (_shadowingDb > 0)
        {
            lossDb += Normal.InvCDF(0, _shadowingDb, new DrawStream(_seed, pair, Purpose.Shadowing).Uniform(address));
        }

        return _powerOverNoise * Radio.FromDb(-lossDb);
    }

    private LinkPosition Draw(Layout layout, int pair)
    {
        var draws = new DrawStream(_seed, pair, Purpose.Position);
        long next = 0;
        Point sender, receiver;
        do
        {
            sender = new Point(layout.SideM * draws.Uniform(next++), layout.SideM * draws.Uniform(next++));
        }
        while (sender.DistanceTo(Enb) < EnbLoss.DistancesM.Low);

        do
        {
            double length = layout.LinkM.At(draws.Uniform(next++));
            (double sin, double cos) = double.SinCosPi(2 * draws.Uniform(next++));
            receiver = new Point(sender.X + (length * cos), sender.Y + (length * sin));
        }
        while (Math.Min(receiver.X, receiver.Y) < 0 || Math.Max(receiver.X, receiver.Y) > layout.SideM);

        return new LinkPosition(sender.X, sender.Y, receiver.X, receiver.Y);
    }
}
