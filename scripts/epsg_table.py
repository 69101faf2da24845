#!/usr/bin/env python3
"""Writes src/Surveys/Coordinates/epsg.txt from PROJ's database. Needs only the standard library.

    python3 scripts/epsg_table.py /usr/share/proj/proj.db

A row is a kind, a key and values, separated by spaces. Lengths are metres and angles degrees.

    unit       CODE  metres or degrees
    ellipsoid  CODE  semi-major axis, inverse flattening (0 for a sphere)
    meridian   CODE  longitude
    datum      CODE  ellipsoid, meridian, the same datum counted from Greenwich
    name       NAME  datum
    shifts     DATUM for each shift to WGS 84, best first: accuracy, west, south, east, north, three translations,
                     three position-vector rotations in arc-seconds, and parts per million
    projection CODE  method, latitude, longitude, scale, false easting, false northing, two parallels, azimuth, skew, height
    crs        CODE  g(eographic) datum unit AREA | p(rojected) datum unit AREA projection axes | e(arth-centred) datum
                     | v(ertical) unit datum | c(ompound) horizontal vertical
"""
import math
import re
import sqlite3
import sys
from collections import defaultdict
from decimal import Decimal
from pathlib import Path

TABLE = Path(__file__).resolve().parent.parent / "src/Surveys/Coordinates/epsg.txt"
WGS84, GREENWICH, DEGREE, SEXAGESIMAL, LONGITUDE_ROTATION = 6326, 8901, 9102, 9110, 9601

METHODS = {
    9807: "TransverseMercator", 9808: "TransverseMercator", 9801: "LambertConic", 9802: "LambertConic", 1051: "LambertConic",
    9822: "Albers", 9806: "Cassini", 9818: "Polyconic", 9809: "ObliqueStereographic", 9810: "PolarStereographic",
    9829: "PolarStereographic", 9812: "HotineNaturalOrigin", 9815: "HotineCentre", 9819: "Krovak", 1041: "Krovak",
    9804: "Mercator", 9805: "Mercator", 1024: "WebMercator", 9841: "WebMercator", 9820: "LambertAzimuthal", 1052: "ColombiaUrban",
}
# The EPSG parameters that fill each column of a projection, and the column's default.
COLUMNS = [((8801, 8811, 8821, 8832), 0), ((8802, 8812, 8822, 8833), 0), ((8805, 8815, 8819, 1038), 1), ((8806, 8816, 8826), 0),
           ((8807, 8817, 8827), 0), ((8823, 8818), 0), ((8824,), 0), ((8813, 1036), 0), ((8814,), 0), ((1039,), 0)]
AXES = {("east", "north"): "EastNorth", ("north", "east"): "EastNorth", ("west", "south"): "WestSouth",
        ("south", "west"): "SouthWest"}
POSITION_VECTOR, COORDINATE_FRAME = (9603, 9606, 1031, 1033, 1061, 1063), (9607, 1032, 9636)
# Satellite-era frames for which EPSG lists no fixed shift. All lie within a few metres of WGS 84.
GLOBAL_FRAMES = re.compile(r"International Terrestrial Reference Frame|European Terrestrial Reference Frame|^IG[Sb]\d|SIRGAS"
                           r"|World Geodetic System 1984|North American Datum of 1983 \(CSRS|^NAD83 \(|^China 2000"
                           r"|Australian Terrestrial Reference Frame|^Geodetic Datum of Malaysia 2000")
GLOBAL_FRAME_ACCURACY = 4

database = sqlite3.connect(f"file:{sys.argv[1]}?mode=ro", uri=True)
database.row_factory = sqlite3.Row


def epsg(table):
    return {row["code"]: row for row in database.execute(f"select * from {table} where auth_name = 'EPSG' order by code")}


units, datums, geodetic, conversions = map(epsg, ("unit_of_measure", "geodetic_datum", "geodetic_crs", "conversion"))
axes = defaultdict(list)
for axis in database.execute("select * from axis where auth_name = 'EPSG' order by coordinate_system_order"):
    axes[axis["coordinate_system_code"]].append(axis)
areas = defaultdict(list)
for usage in database.execute("""select object_table_name, object_code, west_lon, south_lat, east_lon, north_lat from usage
        join extent on extent.auth_name = extent_auth_name and extent.code = extent_code
        where object_auth_name = 'EPSG' and west_lon is not null"""):
    areas[usage[0], usage[1]].append(tuple(usage)[2:])


def measure(value, unit):
    if not value:
        return 0
    if unit == SEXAGESIMAL:
        degrees, rest = divmod(abs(Decimal(repr(value))), 1)
        minutes, seconds = divmod(rest * 100, 1)
        return math.copysign(degrees + minutes / 60 + seconds / 36, value)
    factor = units[unit]["conv_factor"]
    return value * (math.degrees(factor) if units[unit]["type"] == "angle" else factor)


def size(area):
    west, south, east, north = area
    return ((east - west) % 360 or 360) * (north - south)


def rough_area(table, code):
    west, south, east, north = max(areas[table, code], key=size, default=(-180, -90, 180, 90))
    return math.floor(west), math.floor(south), math.ceil(east), math.ceil(north)


def datum_of(crs):
    return geodetic[crs]["datum_code"]


def greenwich_twins():
    """For a datum that counts longitude from Paris, Ferro and so on, the same datum counted from Greenwich."""
    meridians = {code: measure(row["longitude"], row["uom_code"]) for code, row in epsg("prime_meridian").items()}
    twins = {}
    for row in epsg("other_transformation").values():
        if row["method_code"] == LONGITUDE_ROTATION and not row["deprecated"]:
            source, target = datum_of(row["source_crs_code"]), datum_of(row["target_crs_code"])
            # Some rotations also mend an old error in the meridian, and so lead to another datum.
            rotation = measure(row["param1_value"], row["param1_uom_code"])
            plain = abs(rotation - meridians[datums[source]["prime_meridian_code"]]) < 1e-6
            if plain and datums[target]["prime_meridian_code"] == GREENWICH:
                twins[source] = target
    return twins


def helmert(row):
    """Seven position-vector parameters, with any pivot folded into the translation."""
    move = [measure(row[name], row["translation_uom_code"]) for name in ("tx", "ty", "tz")]
    sign = -1 if row["method_code"] in COORDINATE_FRAME else 1
    turn = [sign * measure(row[name], row["rotation_uom_code"]) for name in ("rx", "ry", "rz")]
    scale = measure(row["scale_difference"], row["scale_difference_uom_code"])
    x, y, z = pivot = [measure(row[name], row["pivot_uom_code"]) for name in ("px", "py", "pz")]
    rx, ry, rz = map(math.radians, turn)
    turned = x - rz * y + ry * z, rz * x + y - rx * z, -ry * x + rx * y + z
    return [round(t + p - (1 + scale) * q, 4) for t, p, q in zip(move, pivot, turned)] + \
        [round(3600 * r, 6) for r in turn] + [round(1e6 * scale, 6)]


def shifts():
    """Each datum's shifts to WGS 84 or, failing those, to a datum that coincides with it."""
    rows = epsg("helmert_transformation")
    superseded = {row[0] for row in database.execute("""select superseded_code from supersession
        where superseded_auth_name = 'EPSG' and superseded_table_name = 'helmert_transformation'
        and replacement_table_name = 'helmert_transformation' and same_source_target_crs""")}
    steps = []
    for code, row in rows.items():
        # An accuracy of 999 is EPSG's way to say that it is unknown.
        if row["deprecated"] or code in superseded or row["method_code"] not in POSITION_VECTOR + COORDINATE_FRAME \
                or row["accuracy"] is None or row["accuracy"] >= 999:
            continue
        source, target, values = datum_of(row["source_crs_code"]), datum_of(row["target_crs_code"]), helmert(row)
        for area in areas["helmert_transformation", code]:
            steps.append((source, target, row["accuracy"], area, values, code))
            steps.append((target, source, row["accuracy"], area, [-value for value in values], code))

    world, nothing = (-180, -90, 180, 90), [0] * 7
    found = {WGS84: [(0, world, nothing, 0)]}
    for _ in range(3):
        hubs = {datum: min(s[0] for s in known if not any(s[2])) for datum, known in found.items()
                if any(not any(s[2]) for s in known)}
        reached = defaultdict(list)
        for source, target, accuracy, area, values, code in steps:
            if source not in found and target in hubs:
                reached[source].append((accuracy + hubs[target], area, values, code))
        found.update(reached)
    for code, datum in datums.items():
        if code not in found and GLOBAL_FRAMES.search(datum["name"]):
            found[code] = [(GLOBAL_FRAME_ACCURACY, world, nothing, 0)]
    for datum, known in sorted(found.items()):
        # Among equals: the wider area, then no shift at all, then the newer record.
        known.sort(key=lambda s: (s[0], -size(s[1]), any(s[2]), -s[3]))
        yield "shifts", datum, *(value for accuracy, area, values, _ in known for value in (accuracy, *area, *values))


def names():
    """What files call each datum, in lower case without punctuation. A name that could mean two datums is left out."""
    meanings = defaultdict(set)
    named = {"geodetic_datum": datums, "geodetic_crs": geodetic}
    own = [(table, code, row["name"], 0) for table, rows in named.items() for code, row in rows.items()]
    aliases = database.execute("select table_name, code, alt_name, 1 from alias_name where auth_name = 'EPSG'")
    for table, code, name, is_alias in own + [tuple(alias) for alias in aliases if alias[0] in named]:
        key = re.sub("[^a-z0-9]", "", re.sub("^(d_|gcs_)| ensemble$", "", name.lower().replace("+", "plus")))
        datum = code if table == "geodetic_datum" else datum_of(code)
        meanings[key].add(((named[table][code]["deprecated"], is_alias), datum))
    for key, candidates in sorted(meanings.items()):
        best = {datum for rank, datum in candidates if rank == min(candidates)[0]}
        if len(key) > 2 and len(best) == 1:
            yield "name", key, *best


def projection(row):
    given = {row[f"param{i}_code"]: measure(row[f"param{i}_value"], row[f"param{i}_uom_code"]) for i in range(1, 8)}
    if row["method_code"] == 9801:
        given[8823] = given[8824] = given[8801]
    values = [next((given[code] for code in codes if code in given), default) for codes, default in COLUMNS]
    while len(values) > 3 and values[-1] == 0:
        values.pop()
    return METHODS[row["method_code"]], *values


def systems():
    for code, row in geodetic.items():
        unit = axes[row["coordinate_system_code"]][0]["uom_code"]
        if row["type"] == "geocentric":
            yield "crs", code, "e", row["datum_code"]
        else:
            # Degrees, minutes and seconds are ways to write degrees, and a LAS file can hold only decimals.
            unit = unit if units[unit]["conv_factor"] else DEGREE
            yield "crs", code, "g", row["datum_code"], unit, *rough_area("geodetic_crs", code)
    for code, row in epsg("projected_crs").items():
        first, second = axes[row["coordinate_system_code"]][:2]
        directions = "EastNorth" if "along" in first["orientation"] else AXES.get((first["orientation"], second["orientation"]))
        yield ("crs", code, "p", datum_of(row["geodetic_crs_code"]), first["uom_code"], *rough_area("projected_crs", code),
               row["conversion_code"] if directions else 0, directions or "EastNorth")
    for code, row in epsg("vertical_crs").items():
        yield "crs", code, "v", axes[row["coordinate_system_code"]][0]["uom_code"], row["datum_code"]
    for code, row in epsg("compound_crs").items():
        yield "crs", code, "c", row["horiz_crs_code"], row["vertical_crs_code"]


def rows():
    for code, row in units.items():
        if row["type"] in ("length", "angle") and row["conv_factor"] and "per " not in row["name"]:
            yield "unit", code, measure(1, code)
    for code, row in epsg("ellipsoid").items():
        major, minor = row["semi_major_axis"], row["semi_minor_axis"]
        yield "ellipsoid", code, measure(major, row["uom_code"]), \
            row["inv_flattening"] or (major / (major - minor) if minor != major else 0)
    for code, row in epsg("prime_meridian").items():
        yield "meridian", code, measure(row["longitude"], row["uom_code"])
    twins = greenwich_twins()
    for code, row in datums.items():
        yield "datum", code, row["ellipsoid_code"], row["prime_meridian_code"], twins.get(code, code)
    yield from shifts()
    yield from names()
    for code, row in conversions.items():
        if row["method_code"] in METHODS:
            yield "projection", code, *projection(row)
    yield from systems()


version = dict(map(tuple, database.execute("select key, value from metadata")))
with TABLE.open("w", encoding="ascii", newline="\n") as table:
    print(f"# From EPSG {version['EPSG.VERSION']} in PROJ {version['PROJ.VERSION']}, by scripts/epsg_table.py."
          " See THIRD-PARTY-NOTICES.md.", file=table)
    for row in rows():
        print(*(f"{value + 0:.13g}" if isinstance(value, float) else value for value in row), file=table)
