using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using NavCluster.Messages;

namespace NavCluster.Coordinator.Http;

/// <summary>Turns every failure into a problem document.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> log)
{
    public async Task Invoke(HttpContext http)
    {
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: 404 or 405 } response)
                await Write(http, new(FaultCodes.NotFound, $"There is no {http.Request.Method} {http.Request.Path}."), response.StatusCode);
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
            var fault = FaultCodes.Describe(failure);
            if (fault.Code == FaultCodes.Internal)
                LogFailure(failure, http.Request.Path);
            await Write(http, fault);
        }
    }

    private static Task Write(HttpContext http, Fault fault, int? status = null)
    {
        var code = http.Response.StatusCode = status ?? FaultCodes.HttpStatus(fault.Code);
        var problem = new Problem(ReasonPhrases.GetReasonPhrase(code), code, fault.Message, fault.Code);
        return http.Response.WriteAsJsonAsync(problem, ApiJson.Options, Problem.MediaType);
    }

    [LoggerMessage(LogLevel.Error, "The request for {Path} failed")]
    private partial void LogFailure(Exception failure, PathString path);
}
