import { IDENTITY, type Vec3 } from '../values';
import type { Light, Material, Mesh, Scene, Spot, TextureMap } from './scene';

// What each thing is until a chunk says otherwise.

export function defaultScene(): Scene {
  return {
    meshes: [],
    materials: [],
    lights: [],
    cameras: [],
    ambient: [0, 0, 0],
    background: { kind: 'solid', colour: [0, 0, 0] },
    shadows: { bias: 2, filter: 3, size: 512 },
  };
}

export function defaultMesh(name: string): Mesh {
  return {
    name,
    vertices: new Float32Array(),
    faces: new Uint16Array(),
    materialGroups: [],
    matrix: [...IDENTITY],
    hidden: false,
    castsShadows: true,
    receivesShadows: true,
    matte: false,
    unsupported: [],
  };
}

/** Also the material of faces that name none. */
export function defaultMaterial(name: string): Material {
  return {
    name,
    ambient: [0.7, 0.7, 0.7],
    diffuse: [0.7, 0.7, 0.7],
    specular: [1, 1, 1],
    shading: 'phong',
    shininess: 0.5,
    strength: Math.SQRT1_2,
    transparency: 0,
    falloff: 0,
    selfIllumination: 0,
    reflectionBlur: 0,
    additive: false,
    twoSided: false,
    soften: false,
    faceMap: false,
    wire: false,
    wireWidth: 1,
    wireInUnits: false,
    maps: {},
    masks: {},
    unsupported: [],
  };
}

export function defaultMap(file: string): TextureMap {
  return {
    file,
    amount: 1,
    flags: 0,
    blur: 0.1,
    scale: [1, 1],
    offset: [0, 0],
    angle: 0,
    tints: [
      [0, 0, 0],
      [1, 1, 1],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  };
}

export function defaultLight(name: string, position: Vec3): Light {
  return { name, position, colour: [1, 1, 1], off: false, multiplier: 1, excludes: [] };
}

export function defaultSpot(target: Vec3, hotspot: number, falloff: number): Spot {
  return {
    target,
    hotspot,
    falloff,
    roll: 0,
    shadows: false,
    rayTraced: false,
    rectangular: false,
    aspect: 1,
    overshoot: false,
  };
}
