using System.Text.Json;
using NavCluster.Building;
using NavCluster.Messages;
using NavCluster.Terrain;
using NavCluster.Terrain.Graph;
using NavCluster.Workers;

namespace NavCluster.Coordinator.Tests;

public sealed class RecordTests
{
    [Fact]
    public void Every_property_of_a_graph_comes_from_a_worker_to_a_coordinator()
    {
        var next = 100;
        var graph = (GraphSummary)Filled(new GraphSummary("", 0, 0, 0, ""));

        Assert.Equal(JsonSerializer.Serialize(graph), JsonSerializer.Serialize(graph.ToRecord().ToModel()));

        // By reflection, so that a property which is added to the model and not to its record fails this test.
        object Filled(object record)
        {
            foreach (var property in record.GetType().GetProperties().Where(property => property.CanWrite))
            {
                var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
                property.SetValue(record, type switch
                {
                    _ when type == typeof(bool) => true,
                    _ when type == typeof(IReadOnlyList<int>) => new[] { next++ },
                    _ when type == typeof(IReadOnlyList<string>) => new[] { $"{next++}" },
                    { IsEnum: true } => Enum.GetValues(type).Cast<object>().Last(each => !each.Equals(property.GetValue(record))),
                    _ when type.IsPrimitive || type == typeof(string) => Convert.ChangeType(next++, type, null),
                    _ => Filled(property.GetValue(record)!),
                });
            }
            return record;
        }
    }

    [Theory]
    [InlineData(typeof(StageKind), typeof(RecordedStageKind))]
    [InlineData(typeof(GraphModel), typeof(RecordedModel))]
    [InlineData(typeof(GroundSource), typeof(RecordedGround))]
    public void A_recorded_enum_has_the_members_and_numbers_of_the_models(Type model, Type recorded)
    {
        Assert.Equal(Enum.GetNames(model), Enum.GetNames(recorded));
        Assert.Equal(Enum.GetValuesAsUnderlyingType(model), Enum.GetValuesAsUnderlyingType(recorded));
    }
}
