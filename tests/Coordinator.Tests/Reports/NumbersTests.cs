using D2DActors.Reports.Text;

namespace D2DActors.Coordinator.Tests.Reports;

public sealed class NumbersTests
{
    [Theory]
    [InlineData(1.86504, 0.00712, "1.865 ± 0.007")]
    [InlineData(0.10004, 0.00002, "0.10004 ± 0.00002")]
    [InlineData(1.8, 0.0003, "1.8000 ± 0.0003")]
    [InlineData(12345.6, 78.9, "12,346 ± 79")]
    [InlineData(0.06305, 0.0143, "0.063 ± 0.014")]
    [InlineData(0, 0.0, "0 ± 0")]
    [InlineData(2.5, null, "2.500")]
    public void An_interval_shows_both_numbers_to_the_same_place(double mean, double? halfWidth, string text) =>
        Assert.Equal(text, Numbers.Interval(mean, halfWidth));

    [Theory]
    [InlineData(168.66, "168.7")]
    [InlineData(-0.0, "0")]
    [InlineData(3.2e-7, "3.20e-7")]
    [InlineData(4e12, "4.00e12")]
    [InlineData(double.NegativeInfinity, "-∞")]
    [InlineData(null, "–")]
    public void A_measurement_has_four_digits(double? value, string text) =>
        Assert.Equal(text, Numbers.Measured(value));

    [Theory]
    [InlineData(0.0001, "0.0001")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(1e6, "1,000,000")]
    [InlineData(2.5e-5, "2.5e-5")]
    public void A_setting_has_no_trailing_zeros(double value, string text) => Assert.Equal(text, Numbers.Plain(value));

    [Theory]
    [InlineData(1001, "1,001")]
    [InlineData(7.2149, "7.21")]
    [InlineData(0.00012, "0.0001")]
    public void A_tally_is_whole_where_it_can_be(double value, string text) =>
        Assert.Equal(text, Numbers.MeanCount(value));
}
