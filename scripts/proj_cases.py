#!/usr/bin/env python3
"""Prints what PROJ makes of every horizontal EPSG system, for the tests in ProjAgreementTests. Needs pyproj.

    python3 scripts/proj_cases.py > /tmp/proj-cases.jsonl
    NAVCLUSTER_PROJ_CASES=/tmp/proj-cases.jsonl dotnet test tests/Surveys.Tests --filter ProjAgreement
"""
import functools
import json
import math
import re

from pyproj import CRS, Transformer
from pyproj.database import query_crs_info
from pyproj.exceptions import CRSError, ProjError


def places(area):
    """The middle of an area, and a place near each of two opposite corners."""
    width = (area.east - area.west) % 360 or 360
    return [((area.west + width * east + 180) % 360 - 180, area.south + (area.north - area.south) * north)
            for east, north in ((0.51, 0.49), (0.1, 0.15), (0.9, 0.85))]


def wordings(crs):
    """The system in each dialect, with no codes to lean on."""
    for dialect in "WKT1_GDAL", "WKT1_ESRI", "WKT2_2019":
        try:
            if text := crs.to_wkt(dialect):
                yield re.sub(r',(AUTHORITY|ID)\["EPSG",[^]]*\]', "", text)
        except CRSError:
            pass


@functools.cache
def to_wgs84(code):
    """PROJ's own choice for each place, which may be a grid of corrections if one is installed."""
    try:
        return Transformer.from_crs(code, 4326, always_xy=True, allow_ballpark=False)
    except ProjError:
        return None


for info in query_crs_info("EPSG", ["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS"], allow_deprecated=True):
    if not info.area_of_use:
        continue
    crs = CRS.from_epsg(info.code)
    base = crs.geodetic_crs
    meridian = math.degrees(base.prime_meridian.longitude * base.prime_meridian.unit_conversion_factor)
    degrees = math.degrees(base.axis_info[0].unit_conversion_factor)
    points = []
    try:
        project = Transformer.from_crs(base, crs, always_xy=True)
        for lon, lat in places(info.area_of_use):
            own = (lon - meridian) / degrees, lat / degrees
            point = {"Grid": project.transform(*own), "Own": (lon, lat)}
            if shift := to_wgs84(base.to_json_dict()["id"]["code"]):
                point["Wgs84"] = shift.transform(*own)
            points.append({name: pair for name, pair in point.items() if math.isfinite(sum(pair))})
    except ProjError:
        pass
    print(json.dumps({"Code": int(info.code), "Deprecated": info.deprecated, "Wkt": list(wordings(crs)),
                      "Points": [point for point in points if "Grid" in point]}))
