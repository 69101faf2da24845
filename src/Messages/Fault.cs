namespace NavCluster.Messages;

/// <summary>Why something failed: a stable code for programs, and a message for people.</summary>
public sealed record Fault(string Code, string Message) : IMessage;

/// <summary>Carries a fault to the command line or the HTTP API.</summary>
public sealed class FaultException(Fault fault) : Exception(fault.Message)
{
    public FaultException(string code, string message) : this(new Fault(code, message))
    {
    }

    public string Code { get; } = fault.Code;
}
