import { readFileSync } from 'node:fs';
import { AnimationMixer, LinearInterpolant, LoopOnce, Mesh, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

// A program for the tests: it plays a .glb file with three.js, and prints for each given time where the file's first
// camera sees the corners of every triangle. It takes files without images, which three.js cannot decode in Node.

const [file, player, ...times] = process.argv.slice(2);
const { scene, cameras, animations } = await new GLTFLoader().parseAsync(new Uint8Array(readFileSync(file)).buffer, '');
// Blender blends each of a quaternion's four numbers by itself, and brings the result back to unit length. It holds
// the weight of a morph target between 0 and 1.
for (const track of player === 'blender' ? animations.flatMap(({ tracks }) => tracks) : []) {
  const createInterpolant = (): LinearInterpolant => new LinearInterpolant(track.times, track.values, 4);
  if (track.name.endsWith('.quaternion')) Object.assign(track, { createInterpolant });
  if (track.name.endsWith('Influences')) track.values = track.values.map((weight) => Math.min(Math.max(weight, 0), 1));
}
const frames = times.map((time) => {
  const mixer = new AnimationMixer(scene);
  for (const clip of animations)
    Object.assign(mixer.clipAction(clip).setLoop(LoopOnce, 1).play(), { clampWhenFinished: true });
  mixer.setTime(Number(time));
  scene.traverse(({ quaternion }) => quaternion.normalize());
  scene.updateMatrixWorld(true);
  const triangles: { name: string; world: number[][]; seen: number[][] }[] = [];
  scene.traverse((mesh) => {
    if (!(mesh instanceof Mesh) || mesh.matrixWorld.determinant() === 0) return;
    const indices = [...((mesh as Mesh).geometry.index?.array ?? [])];
    for (let at = 0; at < indices.length; at += 3) {
      const corners = indices
        .slice(at, at + 3)
        .map((index) => mesh.getVertexPosition(index, new Vector3()).applyMatrix4(mesh.matrixWorld));
      const world = corners.map((corner) => corner.toArray());
      triangles.push({ name: mesh.name, world, seen: corners.map((corner) => corner.project(cameras[0]).toArray()) });
    }
  });
  mixer.stopAllAction();
  return triangles;
});
console.log(JSON.stringify(frames));
