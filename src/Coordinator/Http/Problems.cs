using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Seed;

namespace NavCluster.Coordinator.Http;

/// <summary>Turns every failure into a problem document.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> log)
{
    public async Task Invoke(HttpContext http)
    {
        try
        {
            await next(http);
            if (!http.Response.HasStarted && Unrouted(http) is { } fault)
                await Write(http, fault, http.Response.StatusCode);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (BadHttpRequestException refused) when (!http.Response.HasStarted)
        {
            await Write(http, new(refused.StatusCode == 413 ? FaultCodes.TooLarge : FaultCodes.BadInput, refused.Message));
        }
        catch (Exception failure) when (!http.Response.HasStarted)
        {
            var fault = Faults.Describe(failure);
            if (fault.Code == FaultCodes.Internal)
                LogFailure(failure, http.Request.Path);
            await Write(http, fault, violation: (failure as BadInputException)?.Violation);
        }
    }

    /// <summary>Routing refuses a request with a status alone.</summary>
    private static Fault? Unrouted(HttpContext http) => http.Response.StatusCode switch
    {
        404 or 405 => new(FaultCodes.NotFound, $"There is no {http.Request.Method} {http.Request.Path}."),
        415 => new(FaultCodes.BadInput, "The Content-Type must be application/json."),
        _ => null,
    };

    private static Task Write(HttpContext http, Fault fault, int? status = null, Violation? violation = null)
    {
        var code = http.Response.StatusCode = status ?? FaultCodes.HttpStatus(fault.Code);
        var problem = new Problem(ReasonPhrases.GetReasonPhrase(code), code, fault.Message, fault.Code);
        object document = violation is null ? problem : new FieldProblem(problem, violation);
        return http.Response.WriteAsJsonAsync(document, ApiJson.Options, Problem.MediaType);
    }

    [LoggerMessage(LogLevel.Error, "The request for {Path} failed")]
    private partial void LogFailure(Exception failure, PathString path);
}
