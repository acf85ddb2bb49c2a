import * as THREE from 'three';
import { Reflector } from 'three/addons/objects/Reflector.js';
import type { PeerPlan } from '../peer-plan.js';

// TDSLoader drops automatic reflections, so a user adds them with three.js's own CubeCamera and Reflector.

/** Gives a mesh its reflections. Returns what must run before each frame. */
export function addReflections(
  mesh: THREE.Mesh,
  plan: PeerPlan,
): ((renderer: THREE.WebGLRenderer, scene: THREE.Scene) => void)[] {
  return ([mesh.material].flat() as THREE.MeshPhongMaterial[]).flatMap((material, index) => {
    const reflection = plan.reflections[material.name];
    if (!reflection) return [];
    if (reflection.flat) {
      mesh.add(mirrorOf(mesh.geometry, index, reflection.amount, plan));
      return [];
    }
    const camera = new THREE.CubeCamera(0.1, 10_000, new THREE.WebGLCubeRenderTarget(reflection.size));
    Object.assign(material, {
      envMap: camera.renderTarget.texture,
      combine: THREE.AddOperation,
      reflectivity: reflection.amount,
    });
    return (renderer: THREE.WebGLRenderer, scene: THREE.Scene) => {
      new THREE.Box3().setFromObject(mesh).getCenter(camera.position);
      const hidden = [mesh, ...scene.getObjectsByProperty('isReflector', true)];
      for (const object of hidden) object.visible = false;
      camera.update(renderer, scene);
      for (const object of hidden) object.visible = true;
    };
  });
}

/** A Reflector over the faces that have the material, in the plane of the first of them. */
function mirrorOf(
  geometry: THREE.BufferGeometry,
  materialIndex: number,
  amount: number,
  { width, height }: PeerPlan,
): Reflector {
  const indices = [...(geometry.index?.array ?? [])];
  const group = geometry.groups.find((one) => one.materialIndex === materialIndex) ?? {
    start: 0,
    count: indices.length,
  };
  const points = indices
    .slice(group.start, group.start + group.count)
    .map((index) => new THREE.Vector3().fromBufferAttribute(geometry.attributes.position, index));
  const turn = new THREE.Quaternion().setFromUnitVectors(
    new THREE.Vector3(0, 0, 1),
    new THREE.Triangle(points[0], points[1], points[2]).getNormal(new THREE.Vector3()),
  );
  const flat = new THREE.BufferGeometry().setFromPoints(
    points.map((point) => point.clone().sub(points[0]).applyQuaternion(turn.clone().invert())),
  );
  const mirror = new Reflector(flat, {
    textureWidth: width,
    textureHeight: height,
    multisample: 4,
    color: new THREE.Color().setScalar(amount / 2),
  });
  Object.assign(mirror.material, {
    blending: THREE.AdditiveBlending,
    transparent: true,
    polygonOffset: true,
    polygonOffsetFactor: -1,
  });
  mirror.position.copy(points[0]);
  mirror.quaternion.copy(turn);
  return mirror;
}
