#!/usr/bin/python3
"""Sets a picture of labels, taken straight down from above the origin, beside what OGR makes of the map.

usage: label_shares.py MAP ELEVATION LATITUDE LONGITUDE FOV_DEG DEPTH.tif LABELS.png
For each kind of place it prints its name, how many pixels lie well inside it, and the share that have its label.
"""
import sys

import numpy as np
from osgeo import gdal, ogr, osr

REACH_M = 1500
gdal.PushErrorHandler("CPLQuietErrorHandler")
# Its layer, which of its features, how far to grow them, and their label.
KINDS = {
    "building": ("multipolygons", "building is not null and building != 'no'", -2, 6),
    "lake": ("multipolygons", "natural = 'water'", -4, 8),
    "forest": ("multipolygons", "landuse = 'forest' or natural = 'wood'", -15, 2),
    "road": ("lines", "highway in ('motorway', 'trunk', 'primary', 'secondary')"
             " and (other_tags is null or other_tags not like '%tunnel%')", 1, 9),
}


def blank_grid(system, kind=gdal.GDT_Byte):
    grid = gdal.GetDriverByName("MEM").Create("", 2 * REACH_M, 2 * REACH_M, 1, kind)
    grid.SetGeoTransform((-REACH_M, 1, 0, REACH_M, 0, -1))
    grid.SetSpatialRef(system)
    return grid


def mask_of(map_path, system, layer_name, where, grown_m):
    source = ogr.Open(("/vsigzip/" if map_path.endswith(".gz") else "") + map_path)
    layer = source.GetLayerByName(layer_name)
    layer.SetAttributeFilter(where)
    to_map = osr.CoordinateTransformation(layer.GetSpatialRef(), system)
    memory = ogr.GetDriverByName("Memory").CreateDataSource("")
    shapes = memory.CreateLayer("", system)
    for feature in layer:
        shape = feature.GetGeometryRef()
        shape.Transform(to_map)
        west, east, south, north = shape.GetEnvelope()
        if max(west, -east, south, -north) < REACH_M:
            grown = ogr.Feature(shapes.GetLayerDefn())
            grown.SetGeometry(shape.Buffer(grown_m, 2))
            shapes.CreateFeature(grown)
    grid = blank_grid(system)
    gdal.RasterizeLayer(grid, [1], shapes, burn_values=[1])
    return grid.ReadAsArray() > 0


def main(map_path, elevation_path, latitude, longitude, fov_deg, depth_path, labels_path):
    system = osr.SpatialReference()
    system.ImportFromProj4(f"+proj=aeqd +lat_0={latitude} +lon_0={longitude} +datum=WGS84")
    depth_m, labels = (gdal.Open(path).ReadAsArray() for path in (depth_path, labels_path))
    height, width = labels.shape
    rows, columns = np.indices(labels.shape) + 0.5
    pixel_m = depth_m * np.tan(np.radians(float(fov_deg) / 2)) / (width / 2)
    cells = tuple((REACH_M + pixel_m * off).astype(int) for off in (rows - height / 2, columns - width / 2))
    masks = {name: (mask_of(map_path, system, *kind[:3]), kind[3]) for name, kind in KINDS.items()}
    ground = blank_grid(system, gdal.GDT_Float32)
    gdal.Warp(ground, elevation_path, resampleAlg="cubicspline")
    masks["sea"] = (ground.ReadAsArray() == 0, 8)
    for name, (mask, label) in masks.items():
        inside = labels[mask[cells]]
        print(name, inside.size, np.mean(inside == label) if inside.size else 0)
    land = labels[(ground.ReadAsArray() > 30)[cells]]
    print("land", land.size, np.mean(land != 8))


if __name__ == "__main__":
    main(*sys.argv[1:])
