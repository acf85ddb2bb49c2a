# Run by Blender, with a .glb file and the file of our own vertices after "--". Over all frames, it prints the largest
# distance from a vertex that Blender plays to the nearest of ours, as a share of the radius of that vertex's object.
import sys

import bpy
import numpy
from mathutils import kdtree

# The importer of Blender 3.4 still uses this name.
numpy.bool = bool

glb, ours = sys.argv[sys.argv.index("--") + 1 :]
bpy.ops.wm.read_factory_settings(use_empty=True)
scene = bpy.context.scene
scene.render.fps = 30
bpy.ops.import_scene.gltf(filepath=glb)

worst, frame = 0.0, 0
with open(ours, "rb") as file:
    while (count := numpy.fromfile(file, numpy.float32, 1)).size:
        tree = kdtree.KDTree(int(count[0]) // 3)
        for index, point in enumerate(numpy.fromfile(file, numpy.float32, int(count[0])).reshape(-1, 3).tolist()):
            tree.insert(point, index)
        tree.balance()
        scene.frame_set(frame)
        for one in bpy.context.evaluated_depsgraph_get().objects:
            if one.type != "MESH" or one.matrix_world.determinant() == 0:
                continue
            own = numpy.empty(3 * len(one.data.vertices), numpy.float32)
            one.data.vertices.foreach_get("co", own)
            matrix = numpy.array(one.matrix_world)
            points = own.reshape(-1, 3) @ matrix[:3, :3].T + matrix[:3, 3]
            radius = numpy.linalg.norm(points.max(0) - points.min(0)) / 2
            worst = max(worst, max(tree.find(point)[2] for point in points.tolist()) / radius)
        frame += 1
print("WORST", worst)
