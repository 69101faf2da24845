using Akka.Event;

namespace NavCluster.Seed;

/// <summary>Stands in once the real logger has stopped, when Akka would write its last words among a command's results.</summary>
internal sealed class MuteLogger : MinimalLogger
{
    protected override void Log(object message)
    {
    }
}
