using D2DActors.Model.Schedulers;

namespace D2DActors.Model.Tests.Scheduling;

public class OptimalEdgesTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    [InlineData(100_000)]
    public void One_mini_slot_and_a_flat_weight_give_slotted_aloha(int pairs) =>
        Expect.Near(
            1.0 / pairs, OptimalEdges.Solve(new WeightCurve([(0.01, 1), (1, 1)]), pairs, miniSlots: 1)[0], 1e-6);

    [Theory]
    [InlineData(3, 4)]
    [InlineData(50, 20)]
    public void Moving_any_edge_lowers_the_expected_winning_weight(int pairs, int miniSlots)
    {
        // w(t) = 1 − ln t, whose integral is t·(2 − ln t).
        static double Area(double tail) => tail == 0 ? 0 : tail * (2 - Math.Log(tail));
        double Objective(double[] edges) =>
            edges.Zip(
                edges.Prepend(0),
                (edge, before) => pairs * Math.Pow(1 - edge, pairs - 1) * (Area(edge) - Area(before))).Sum();

        double[] solved =
            OptimalEdges.Solve(new WeightCurve([(Math.Exp(-4), 5), (Math.Exp(-1), 2), (1, 1)]), pairs, miniSlots);
        for (int edge = 0; edge < miniSlots; edge++)
        {
            foreach (double factor in new[] { 0.99, 1.01 })
            {
                double[] moved = [.. solved];
                moved[edge] *= factor;
                Assert.True(Objective(moved) < Objective(solved), $"edge {edge} × {factor}");
            }
        }
    }
}
