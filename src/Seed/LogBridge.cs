using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;
using Level = Microsoft.Extensions.Logging.LogLevel;

namespace NavCluster.Seed;

internal sealed class LogSetup(ILoggerFactory factory) : Setup
{
    public ILoggerFactory Factory { get; } = factory;
}

/// <summary>Passes the actors' log to the process's own, with its named values.</summary>
internal sealed class LogBridge : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    public LogBridge()
    {
        var factory = Context.System.Settings.Setup.Get<LogSetup>().Value.Factory;
        Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
        Receive<LogEvent>(entry =>
        {
            var level = entry switch
            {
                Error => Level.Error,
                Warning => Level.Warning,
                Info => Level.Information,
                _ => Level.Debug,
            };
            var logger = factory.CreateLogger(entry.LogClass.FullName ?? "Akka");
            if (!logger.IsEnabled(level))
                return;
            logger.Log(level, default, new NamedValues(entry.Message), entry.Cause, (values, _) => values.ToString());
        });
    }

    private sealed class NamedValues(object? message)
        : List<KeyValuePair<string, object>>((message as LogMessage)?.GetProperties().AsEnumerable() ?? [])
    {
        public override string ToString() => message?.ToString() ?? "";
    }
}
