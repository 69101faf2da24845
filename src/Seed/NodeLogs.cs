using Akka.Actor;
using Akka.Hosting.Logging;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace NavCluster.Seed;

public static class NodeLogs
{
    /// <summary>
    /// The process's own log. Akka's log arrives there under one category, of which only warnings are shown, so our actors
    /// do not write through it.
    /// </summary>
    public static ILogger LoggerFor<T>(this ActorSystem system) =>
        system.Settings.Setup.Get<LoggerFactorySetup>() is { HasValue: true } setup
            ? setup.Value.LoggerFactory.CreateLogger<T>()
            : NullLogger.Instance;
}
