namespace D2DActors.Model.Nodes;

/// <summary>One pair's queue Q, which follows the paper's equation (16), and its sums since measuring began.</summary>
internal struct PairQueue
{
    public double Backlog;
    public double OpeningBacklog;
    public double BacklogSum;
    public double Admitted;
    public double Delivered;
    public double Interference;
    public long Wins;

    /// <summary>The backlog that it gave up when it left. A checkpoint has it apart from the rest.</summary>
    public double Dropped;

    /// <summary>Σ p over its transmissions. A checkpoint has this apart from the rest too.</summary>
    public double PowerSum;

    public static PairQueue Read(BinaryReader reader) => new()
    {
        Backlog = reader.ReadDouble(),
        OpeningBacklog = reader.ReadDouble(),
        BacklogSum = reader.ReadDouble(),
        Admitted = reader.ReadDouble(),
        Delivered = reader.ReadDouble(),
        Interference = reader.ReadDouble(),
        Wins = reader.ReadInt64(),
    };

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

    public void BeginMeasuring() => this = new PairQueue { Backlog = Backlog, OpeningBacklog = Backlog };

    /// <summary>Slots in which the pair did not send, and its source always had data.</summary>
    public void Wait(in FlowControl flow, long slots)
    {
        double backlog = Backlog, backlogSum = BacklogSum, admittedSum = Admitted;
        for (; slots > 0; slots--)
        {
            double admitted = flow.Admit(backlog);
            double next = backlog + admitted;
            if (next == backlog)
            {
                backlogSum = RepeatedSum.Add(backlogSum, backlog, slots);
                admittedSum = RepeatedSum.Add(admittedSum, admitted, slots);
                break;
            }

            backlogSum += backlog;
            admittedSum += admitted;
            backlog = next;
        }

        (Backlog, BacklogSum, Admitted) = (backlog, backlogSum, admittedSum);
    }

    /// <summary>Any one slot.</summary>
    public void EndSlot(double admitted, double delivered)
    {
        BacklogSum += Backlog;
        Admitted += admitted;
        Delivered += delivered;
        Backlog = Backlog - delivered + admitted;
    }

    public void DropBacklog() => (Dropped, Backlog) = (Dropped + Backlog, 0);

    public void CountTransmission(in Delivery delivery)
    {
        Interference += delivery.Interference;
        PowerSum += delivery.Power;
        Wins++;
    }
}
