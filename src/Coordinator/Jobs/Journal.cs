using System.Data.Common;
using Akka.Configuration;
using Akka.Hosting;
using Akka.Persistence.Sql;
using Microsoft.Data.Sqlite;
using NavCluster.Errors;
using Npgsql;

namespace NavCluster.Coordinator.Jobs;

/// <summary>The database that keeps the events of jobs.</summary>
public abstract class Journal(string provider, string connection)
{
    private const string Plugin = "akka.persistence.journal.sql";

    public static Journal Sqlite(string path) => new SqliteJournal(path);

    public static Journal Postgres(string connection) => new PostgresJournal(connection);

    protected string Connection { get; } = connection;

    /// <summary>Opens the database once, to say in plain words what is wrong with it.</summary>
    /// <exception cref="IOException">It cannot be used now.</exception>
    public abstract void Check();

    /// <param name="eager">Starts the journal with the node. Only for a node that is sure to host the job queue.</param>
    public Config Config(bool eager) => ConfigurationFactory.ParseString($$"""
        akka.persistence {
          journal {
            plugin = "{{Plugin}}"
            auto-start-journals = [{{(eager ? Plugin.ToHocon() : "")}}]
            sql {
              connection-string = {{Connection.ToHocon()}}
              provider-name = "{{provider}}"
              auto-initialize = true
              circuit-breaker { max-failures = 5, call-timeout = 30s, reset-timeout = 3s }
            }
          }
          snapshot-store.plugin = "akka.persistence.no-snapshot-store"
        }
        """).WithFallback(SqlPersistence.DefaultConfiguration);

    private sealed class SqliteJournal(string path)
        : Journal("SQLite.MS", new SqliteConnectionStringBuilder { DataSource = path }.ToString())
    {
        public override void Check()
        {
            try
            {
                using var database = new SqliteConnection(Connection);
                database.Open();
                using var command = new SqliteCommand("PRAGMA journal_mode = WAL", database);
                command.ExecuteNonQuery();
            }
            catch (DbException failure)
            {
                throw new IOException(
                    $"{path} cannot be used ({failure.Message}). Deleting it loses only the list of jobs.", failure);
            }
        }
    }

    private sealed class PostgresJournal(string connection) : Journal("PostgreSQL.15", Parsed(connection))
    {
        public override void Check()
        {
            try
            {
                using var database = new NpgsqlConnection(Connection);
                database.Open();
            }
            catch (Exception failure) when (failure is DbException or System.Net.Sockets.SocketException)
            {
                throw new IOException($"The database cannot be used: {failure.Message}", failure);
            }
        }

        // The text may hold a password, so no message repeats it.
        private static string Parsed(string connection)
        {
            try
            {
                if (new NpgsqlConnectionStringBuilder(connection) is { Host.Length: > 0 } parsed)
                    return parsed.ToString();
            }
            catch (Exception failure) when (failure is ArgumentException or FormatException or KeyNotFoundException)
            {
                // Refused below.
            }
            throw new BadInputException(
                "`database` is no PostgreSQL connection. Write it as Host=…;Username=…;Password=…;Database=….");
        }
    }
}
