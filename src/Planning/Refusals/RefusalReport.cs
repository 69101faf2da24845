using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Refusals;

/// <summary>Puts the reason that there is no route into the answer that users read.</summary>
internal static class RefusalReport
{
    /// <param name="isolatedMetres">To drivable ground that is much nearer, but does not lead to the other stops.</param>
    /// <param name="lonLat">Whether the stop was given in longitude and latitude.</param>
    public static RouteAnswer CannotSnap(
        Stop stop, double snapMetres, bool lonLat, Verdict? why, NearestPlace? nearest, double? isolatedMetres)
    {
        var cause = why is null ? "" : $" At that place {Words(why)}.{ClassAdvice(why)}";
        var isolated = isolatedMetres is { } away ? $" The drivable ground {away:F1} m away leads to no other stop." : "";
        var place = lonLat ? $"{nearest?.Lon},{nearest?.Lat}" : $"{nearest?.X},{nearest?.Y}";
        var offer = nearest is null ? "" : $" The nearest place that would do is {place}, {nearest.AwayMetres:F1} m away.";
        var remedy = nearest is null
            ? " The vehicle can drive nowhere on this survey. Check its limits, the classes and the safety distance."
            : " Choose another place, or a larger `snap`.";
        return new(RouteStatus.CannotSnap)
        {
            Message = $"There is no drivable ground within {snapMetres} m of {stop.Mention} {stop.Given.X},{stop.Given.Y}."
                + $"{cause}{isolated}{offer}{remedy}",
            Blocked = why?.Blockage,
            Nearest = nearest,
        };
    }

    /// <param name="shortBy">Null where the partial route ends sooner, for want of room to turn.</param>
    public static RouteAnswer NoRoute(Stop missed, RouteAnswer partial, double? shortBy, Verdict? verdict)
    {
        var cause = verdict is { Blockage: var blocked }
            ? $"{Words(verdict)} at {blocked.At[0]},{blocked.At[1]}."
                + (blocked.Stop is { } stop ? $" It is {Stop.MentionOf(stop)} that is shut in." : "")
                + (verdict.IsBottleneck ? "" : " That is what ends the partial route: the search for the bottleneck gave up.")
                + ClassAdvice(verdict)
                + (blocked.OpensAt is { } limits ? $" A way opens with {Settings(limits)}.{Caution(limits)}" : "")
            : "no drivable edges lead there.";
        var end = shortBy is { } gap ? $"{RouteReport.Metres(gap):F1} m short" : "where no curve fits";
        return new(RouteStatus.NoRoute)
        {
            Message = $"{missed.Mention} cannot be reached: {cause} The partial route ends {end}.",
            Blocked = verdict?.Blockage,
            Partial = partial with { Status = RouteStatus.Partial },
        };
    }

    public static RouteAnswer NoCurve(Stop missed, RouteAnswer partial, Blockage blocked) => new(RouteStatus.NoRoute)
    {
        Message = $"No way to {missed.Mention} was found for a turning radius of {blocked.TurnRadius} m: the search gave up near "
            + $"{blocked.At[0]},{blocked.At[1]}, where no curve fits and {Words(new(blocked, Kind: null))}. "
            + "A vehicle that turns on the spot gets through. "
            + "Try a smaller `turnRadius`, or lead the route another way with `via` or `avoid`.",
        Blocked = blocked,
        Partial = partial with { Status = RouteStatus.Partial },
    };

    public static RouteAnswer NotFound(Stop missed, string remedy) => new(RouteStatus.NotFound)
    {
        Message = $"Sampling found no route to {missed.Mention}, which does not prove that there is none. "
            + $"Try {remedy}, or `planner: auto`.",
    };

    private static string Words(Verdict verdict)
    {
        var blocked = verdict.Blockage;
        var high = blocked.HeightMetres is { } height ? $" {height:0.##} m high" : "";
        var wide = blocked.WidthMetres is { } width ? $" for {width:F1} m" : "";
        var ofClass = blocked.Class is { } code ? $" (class {code})" : "";
        return blocked.Reason switch
        {
            Cause.Tilt => $"the ground is too steep{(blocked.Slope is { } slope ? $" ({slope:0.#}°)" : "")}",
            Cause.Step => $"there is a step or a drop{high}",
            Cause.Water => "there is water",
            Cause.NoData => $"the survey shows no ground{wide}{ofClass}",
            Cause.KeepOut => blocked.Zone is { } zone ? $"there is the keep-out zone \"{zone}\"" : "there is a keep-out zone",
            _ when verdict.Kind == HazardKind.Growth => $"there is what seems to be vegetation{high}{ofClass}",
            _ => $"there is an obstacle{high}{ofClass}",
        };
    }

    private static string ClassAdvice(Verdict verdict) => verdict.Blockage is { Classes: { } classes, Class: var code }
        ? $" The meaning of class {code} is not known. If it is "
            + $"{(verdict.Kind == HazardKind.Gap ? "a bridge" : "noise, and no real thing")}, give `classes: {classes}`."
        : "";

    /// <summary>Other limits are the vehicle's own. These two rest on what the survey cannot show.</summary>
    private static string Caution(OpeningLimits limits) =>
        limits.SafetyDistance is not null ? " Look first at what the gap holds: water often leaves no points."
        : limits.MaxVegetation is not null ? " Look first at the growth: a post or a stump in it may pass for soft."
        : "";

    private static string Settings(OpeningLimits limits)
    {
        (string Field, double? Value)[] all =
        [
            ("maxForwardTilt", limits.MaxForwardTilt), ("maxLateralTilt", limits.MaxLateralTilt),
            ("maxStep", limits.MaxStep), ("maxVegetation", limits.MaxVegetation),
            ("margin", limits.Margin), ("safetyDistance", limits.SafetyDistance),
        ];
        return string.Join(", ", all.Where(each => each.Value is not null).Select(each => $"`{each.Field}: {each.Value}`"));
    }
}
