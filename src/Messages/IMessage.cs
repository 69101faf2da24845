namespace NavCluster.Messages;

/// <summary>Crosses between nodes or goes into the journal, so it needs a manifest in <see cref="MessageSerializer"/>.</summary>
public interface IMessage;
