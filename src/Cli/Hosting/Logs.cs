using Microsoft.Extensions.Logging;

namespace NavCluster.Cli.Hosting;

internal static class Logs
{
    /// <summary>One line an entry on standard error: JSON with named values, or text.</summary>
    public static ILoggerFactory Create(bool json) => LoggerFactory.Create(logging =>
    {
        logging.AddFilter("Microsoft", LogLevel.Warning).AddFilter("Microsoft.Hosting.Lifetime", LogLevel.Information);
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.None).AddFilter("Akka", LogLevel.Warning);
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (json)
            logging.AddJsonConsole(format => (format.TimestampFormat, format.UseUtcTimestamp) = ("O", true));
        else
            logging.AddSimpleConsole(format => (format.TimestampFormat, format.SingleLine) = ("yyyy-MM-dd HH:mm:ss ", true));
    });
}
