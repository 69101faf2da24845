using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Storage;

namespace NavCluster.Seed;

/// <summary>Gives each exception the code under which every role reports it.</summary>
public static class Faults
{
    public static Fault Describe(Exception failure) => failure switch
    {
        AggregateException { InnerException: { } first } => Describe(first),
        FaultException known => new(known.Code, known.Message),
        BadInputException => new(FaultCodes.BadInput, failure.Message),
        StoredDataException => new(FaultCodes.Damaged, failure.Message),
        IOException or UnauthorizedAccessException =>
            new(FaultCodes.StoreUnavailable, $"Storage is full or out of reach: {failure.Message}"),
        _ => new(FaultCodes.Internal, $"{failure.GetType().Name}: {failure.Message}"),
    };
}
