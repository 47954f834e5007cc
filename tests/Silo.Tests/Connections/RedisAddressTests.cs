using D2DActors.Hosting.Connections;

namespace D2DActors.Silo.Tests.Connections;

public sealed class RedisAddressTests
{
    [Theory]
    [InlineData("localhost", "localhost:6379", "from the variable")]
    [InlineData("127.0.0.1:7000", "127.0.0.1:7000", "from the variable")]
    [InlineData("localhost:7000,password=hunter2", "localhost:7000", "hunter2")]
    [InlineData("password=hunter2,localhost:7000", "localhost:7000", "hunter2")]
    [InlineData("redis://localhost", "localhost:6379", "from the variable")]
    [InlineData("redis://:hunter%402@localhost:7000/3", "localhost:7000", "hunter@2")]
    public void An_address_prints_without_its_password(string text, string printed, string password)
    {
        RedisAddress address = RedisAddress.Parse(text, "from the variable");

        Assert.Equal((printed, password), (address.ToString(), address.ToOptions().Password));
    }

    [Theory]
    [InlineData("redis://lab@localhost", "hunter2", "lab")]
    [InlineData("redis://lab:@localhost", "hunter2", "lab")]
    [InlineData("redis://lab:hunter2@localhost", "other", "lab")]
    [InlineData("redis://hunter2@localhost", null, null)]
    public void A_lone_word_is_the_user_if_the_variable_has_the_password(string text, string? variable, string? user)
    {
        var options = RedisAddress.Parse(text, variable).ToOptions();

        Assert.Equal((user, "hunter2"), (options.User, options.Password));
    }

    [Fact]
    public void A_URL_gives_the_user_the_database_and_TLS()
    {
        var options = RedisAddress.Parse("rediss://lab:hunter2@localhost/3").ToOptions();

        Assert.Equal(("lab", 3, true), (options.User, options.DefaultDatabase, options.Ssl));
    }

    [Theory]
    [InlineData("")]
    [InlineData("lab:hunter2@localhost:6379")]
    [InlineData("localhost:6379;password=hunter2")]
    [InlineData("localhost:6379 password=hunter2")]
    [InlineData("localhost,pasword=hunter2")]
    [InlineData("localhost,password=a,hunter2")]
    [InlineData("http://:hunter2@localhost")]
    [InlineData("redis://:hunter2/x@localhost")]
    [InlineData("redis://localhost?password=hunter2")]
    [InlineData("localhost:99999,password=hunter2")]
    public void A_malformed_address_is_refused_without_being_quoted(string text) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<BadSettingException>(() => RedisAddress.Parse(text)).Message);

    [Theory]
    [InlineData(
        "Unrecognized argument 'redis://lab:hunter2@localhost'.", "Unrecognized argument 'redis://***@localhost'.")]
    [InlineData(
        "Unrecognized argument 'localhost,Password=hun,ter2'.", "Unrecognized argument 'localhost,Password=***'.")]
    [InlineData("such as redis://localhost:6379", "such as redis://localhost:6379")]
    public void A_quoted_command_line_loses_its_password(string text, string expected) =>
        Assert.Equal(expected, RedisAddress.Redact(text));
}
