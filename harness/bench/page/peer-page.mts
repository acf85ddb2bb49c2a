import * as THREE from 'three';
import { TDSLoader } from 'three/addons/loaders/TDSLoader.js';
import { TGALoader } from 'three/addons/loaders/TGALoader.js';
import type { PeerPlan } from '../peer-plan.js';
import { averager } from './peer-moments.mjs';
import { addReflections } from './peer-reflections.mjs';

// What a user would write with three.js: TDSLoader, Phong materials, and the script's lights and camera.

type Moment = PeerPlan['frames'][number][number];

let draw: (index: number) => Promise<void>;

globalThis.peer = {
  async load(plan) {
    const { width, height } = plan;
    const renderer = new THREE.WebGLRenderer({ antialias: true, preserveDrawingBuffer: true });
    renderer.setSize(width, height);
    const isFlat = plan.mode === 'flat';
    renderer.shadowMap.enabled = !isFlat;
    document.body.append(renderer.domElement);
    const scene = new THREE.Scene().add(new THREE.AmbientLight(new THREE.Color().fromArray(plan.ambient), Math.PI));
    if (isFlat) scene.overrideMaterial = new THREE.MeshBasicMaterial();
    const meshes = await loadMeshes(plan);
    const camera = new THREE.PerspectiveCamera();
    const gl = renderer.getContext();
    const pixels = new Uint8Array(4 * width * height);
    const actors = new Map<string, THREE.Object3D>();
    const updates = new Map<THREE.Object3D, ReturnType<typeof addReflections>>();

    const drawMoment = (moment: Moment): void => {
      pose(moment, plan, scene, meshes, actors, camera);
      // Once a frame, and not again for each reflection.
      Object.assign(renderer.shadowMap, { autoUpdate: false, needsUpdate: true });
      for (const actor of actors.values()) {
        if (!isFlat && actor instanceof THREE.Mesh && !updates.has(actor))
          updates.set(actor, addReflections(actor as THREE.Mesh, plan));
      }
      for (const update of [...updates.values()].flat()) update(renderer, scene);
      renderer.render(scene, camera);
    };
    let average: ReturnType<typeof averager> | undefined;
    draw = async (index) => {
      const moments = plan.frames[index];
      if (moments.length === 1) drawMoment(moments[0]);
      else (average ??= averager(renderer, plan))(moments.map((moment) => () => drawMoment(moment)));
      if (plan.mode === 'screenshot') return;
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      if (!isFlat) await fetch(`frame/${index}`, { method: 'POST', body: new Blob([pixels]) });
    };
    return String(
      gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
    );
  },
  draw: (index) => draw(index),
};

async function loadMeshes(plan: PeerPlan): Promise<Map<string, THREE.Mesh>> {
  const manager = new THREE.LoadingManager();
  const loaded = new Promise<void>((resolve) => (manager.onLoad = resolve));
  const ordinary = THREE.TextureLoader.prototype.load;
  THREE.TextureLoader.prototype.load = function (name) {
    const texture = /\.tga$/i.test(name)
      ? new TGALoader(manager).load(`map/${name}`)
      : ordinary.call(this.setPath('map/'), name);
    texture.wrapS = texture.wrapT = THREE.RepeatWrapping;
    return texture as ReturnType<typeof ordinary>;
  };
  const group = await new TDSLoader(manager).loadAsync('scene');
  await loaded;

  const meshes = new Map<string, THREE.Mesh>();
  for (const mesh of group.children as THREE.Mesh[]) {
    mesh.updateMatrix();
    mesh.geometry.applyMatrix4(mesh.matrix);
    const own = plan.meshMatrices[mesh.name];
    if (own) mesh.geometry.applyMatrix4(toMatrix(own, new THREE.Matrix4()).invert());
    mesh.matrixAutoUpdate = false;
    mesh.castShadow = mesh.receiveShadow = true;
    meshes.set(mesh.name, mesh);
  }
  return meshes;
}

function pose(
  frame: Moment,
  plan: PeerPlan,
  scene: THREE.Scene,
  meshes: Map<string, THREE.Mesh>,
  actors: Map<string, THREE.Object3D>,
  camera: THREE.PerspectiveCamera,
): void {
  const actor = <T extends THREE.Object3D>(key: string, make: () => T): T => {
    if (!actors.has(key)) {
      const made = make();
      actors.set(key, made);
      scene.add(made);
    }
    return Object.assign(actors.get(key) as T, { visible: true });
  };
  for (const object of actors.values()) object.visible = false;
  frame.objects.forEach(({ name, matrix }, at) => {
    const mesh = meshes.get(name);
    if (mesh)
      toMatrix(
        matrix,
        Object.assign(
          actor(`${at} ${name}`, () => mesh.clone()),
          { matrixWorldNeedsUpdate: true },
        ).matrix,
      );
  });

  const { view } = frame;
  if (view?.kind !== 'camera') throw new Error('the peer draws camera views only');
  const reach = new THREE.Vector3(...view.position).distanceTo(new THREE.Vector3(...view.target));
  const aspect = plan.width / plan.height;
  Object.assign(camera, {
    aspect,
    near: reach / 100,
    far: reach * 100,
    fov: (360 / Math.PI) * Math.atan(Math.tan((Math.PI * 1200) / view.focal / 180) / aspect),
  });
  camera.position.set(...view.position);
  camera.up.set(0, 0, 1);
  camera.lookAt(...view.target);
  camera.rotateZ(-THREE.MathUtils.degToRad(view.roll)).updateProjectionMatrix();

  for (const { name, position, colour, spot } of frame.lights) {
    const light = actor(name, () =>
      spot ? new THREE.SpotLight(0, Math.PI, 0, 1, 0, 0) : new THREE.PointLight(0, Math.PI, 0, 0),
    );
    light.position.set(...position);
    light.color.setRGB(...colour);
    if (!spot || !(light instanceof THREE.SpotLight)) continue;
    Object.assign(light, {
      angle: THREE.MathUtils.degToRad(spot.falloff / 2),
      penumbra: 1 - spot.hotspot / spot.falloff,
      castShadow: spot.shadows,
    });
    light.target.position.set(...spot.target);
    light.target.updateMatrixWorld();
    light.shadow.mapSize.setScalar(plan.shadowSizes[name] ?? plan.shadowSizes[''] ?? 0);
    light.shadow.camera.near = reach / 20;
  }
}

function toMatrix(m: number[], matrix: THREE.Matrix4): THREE.Matrix4 {
  return matrix.fromArray([m[0], m[1], m[2], 0, m[3], m[4], m[5], 0, m[6], m[7], m[8], 0, m[9], m[10], m[11], 1]);
}
