namespace D2DActors.Model.Nodes;

/// <summary>One pair's queue Q, and its sums since measuring began.</summary>
internal struct Ledger
{
    public double Backlog;
    public double OpeningBacklog;
    public double BacklogSum;
    public double Admitted;
    public double Delivered;
    public double Interference;
    public long Wins;

    public static Ledger Read(BinaryReader reader) => new()
    {
        Backlog = reader.ReadDouble(),
        OpeningBacklog = reader.ReadDouble(),
        BacklogSum = reader.ReadDouble(),
        Admitted = reader.ReadDouble(),
        Delivered = reader.ReadDouble(),
        Interference = reader.ReadDouble(),
        Wins = reader.ReadInt64(),
    };

    /// <summary>What a winner delivers: min(Q, airtime·R).</summary>
    public static double Delivery(double backlog, double airtime, double rate) => Math.Min(backlog, airtime * rate);

    public readonly void Write(BinaryWriter writer)
    {
        writer.Write(Backlog);
        writer.Write(OpeningBacklog);
        writer.Write(BacklogSum);
        writer.Write(Admitted);
        writer.Write(Delivered);
        writer.Write(Interference);
        writer.Write(Wins);
    }

    public void BeginMeasuring() => this = new Ledger { Backlog = Backlog, OpeningBacklog = Backlog };

    /// <summary>Slots in which the pair did not send.</summary>
    public void Wait(in FlowControl flow, long slots)
    {
        double backlog = Backlog, backlogSum = BacklogSum, admittedSum = Admitted;
        for (; slots > 0; slots--)
        {
            double admitted = flow.Admit(backlog);
            backlogSum += backlog;
            admittedSum += admitted;
            backlog += admitted;
        }

        (Backlog, BacklogSum, Admitted) = (backlog, backlogSum, admittedSum);
    }

    /// <summary>A slot that the pair won. Flow control goes by the backlog at the slot's start.</summary>
    public void Send(in FlowControl flow, double delivered, double interference)
    {
        double admitted = flow.Admit(Backlog);
        BacklogSum += Backlog;
        Admitted += admitted;
        Delivered += delivered;
        Interference += interference;
        Wins++;
        Backlog = Backlog - delivered + admitted;
    }
}
