using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Hosting.Connections;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Connections;

public sealed class IntermediateAuthorityTests
{
    private static readonly TestCertificate Root = TestCertificate.Authority("university");
    private static readonly TestCertificate Lab = Root.Issue("lab", isAuthority: true);

    [Fact]
    public async Task Two_silos_and_a_coordinator_send_their_chains_and_trust_the_root()
    {
        using var d2d = new D2d();
        string[] Flags(string name)
        {
            TestCertificate own = Lab.Issue(name);
            d2d.Write($"{name}/tls.crt", own.Pem + Lab.Pem);
            d2d.Write($"{name}/tls.key", own.KeyPem);
            d2d.Write($"{name}/ca.crt", Root.Pem);
            return Certificates.Flags(d2d.PathOf(name));
        }

        using TestCluster cluster = await TestCluster.StartAsync(2, Flags("silo"));

        string run = $"run --pairs 4 --slots 50 --warmup 0 --min-silos 2 {cluster.Flags}";
        (await d2d.RunAsync(run, Flags("coordinator"))).Succeeded();
        Assert.All(cluster.Silos, silo => Assert.DoesNotContain("Refused a peer", silo.Output));
    }

    [Fact]
    public void An_intermediate_can_be_trusted_without_its_root_and_the_roots_other_certificates()
    {
        TestCertificate office = Root.Issue("office", isAuthority: true);

        Assert.Null(Objection(trusted: Lab, Lab.Issue("silo")));
        Assert.Null(Objection(trusted: Lab, Lab.Issue("silo"), Lab, Root));
        Assert.Contains("not signed by", Objection(trusted: Lab, office.Issue("silo"), office, Root));
        Assert.Contains("not signed by", Objection(trusted: Lab, Root.Issue("silo"), Lab, Root));
    }

    [Fact]
    public void A_chain_that_is_incomplete_expired_or_broken_is_refused()
    {
        TestCertificate expired = Root.Issue("old lab", isAuthority: true, days: -1);
        TestCertificate sameName = TestCertificate.Authority("lab");
        TestCertificate noAuthority = Lab.Issue("silo");

        Assert.Contains("lacks the intermediate", Objection(trusted: Root, Lab.Issue("silo")));
        Assert.Contains("out of date", Objection(trusted: Root, expired.Issue("silo"), expired));
        Assert.All([Root, Lab], trusted =>
        {
            Assert.NotNull(Objection(trusted, sameName.Issue("silo"), Lab));
            Assert.NotNull(Objection(trusted, sameName.Issue("silo"), sameName, Lab));
            Assert.NotNull(Objection(trusted, noAuthority.Issue("other"), noAuthority, Lab));
        });
    }

    private static string? Objection(TestCertificate trusted, TestCertificate peer, params TestCertificate[] sent) =>
        new Authorities(trusted.Pem, "--tls-ca").ObjectionTo(
            peer.Certificate, [.. sent.Select(one => one.Certificate)]);
}
