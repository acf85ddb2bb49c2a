import { inputError } from '../formats/problem';
import { faultOf } from './animation/frame-faults';
import { type BoundScene, cameraFor, pose, projectorFilesOf } from './bound-scene';
import type { Background, Mesh, Picture, Placement, Shot, Stage } from './draw-list';
import { fitOf } from './fit';
import { buildParts } from './geometry/parts';
import { refineAround } from './geometry/refine';
import { linearAtmosphere, linearBackground } from './materials/gamma';
import { type Images, TextureSet } from './materials/textures';
import type { Moment } from './moments';
import type { Pictures } from './pictures';
import { exposureTimes } from './shutter';

/** What the page needs to draw: the stage, and a shot for any frame. */
export interface Staging {
  stage: Stage;
  /** `pictures` may be those of another view of the same scene. */
  shotAt: (index: number, pictures?: Pictures) => Shot;
}

/** Builds a scene's geometry and textures. */
export function stagingOf(own: Pictures, images: Images, picture: Picture): Staging {
  const { bound } = own;
  const { scene, gamma } = bound;
  const textures = new TextureSet(images);
  const projectorFiles = projectorFilesOf(bound).filter((file) => images.has(file));
  const meshes = [...bound.drawn.values()].map(({ mesh, groups }) => {
    const { castsShadows, receivesShadows, matte } = mesh;
    return { parts: buildParts(mesh, groups), castsShadows, receivesShadows, matte };
  });
  const stage: Stage = {
    picture,
    fit: fitOf(bound.input.fit, bound.input.aspect),
    gamma,
    meshes,
    surfaces: bound.materials.surfaces(textures, gamma),
    background: backgroundOf(bound, textures, picture),
    atmosphere: scene.atmosphere && linearAtmosphere(scene.atmosphere, gamma),
    projectors: textures.projectors(projectorFiles.flatMap((file) => images.get(file) ?? [])),
    textures: textures.textures,
  };
  const shotAt = (index: number, pictures = own): Shot => {
    const [{ moments, bound }, time] = [pictures, pictures.timeOf(index)];
    const [{ shutter }, { animation }] = [bound.input, bound];
    const times = shutter ? exposureTimes(bound, stage, moments, time, shutter / 360 / pictures.rate) : [time];
    const [first, ...others] = times.map((one) => shotOf(bound, moments.at(one, time), projectorFiles, meshes));
    const textureFrames = textures.framesAt(animation.heldAt ?? animation.ids[Math.floor(time)].number);
    return { ...first, textures: textureFrames, others: others.length > 0 ? others : undefined };
  };
  return { stage, shotAt };
}

function backgroundOf({ scene, gamma, input }: BoundScene, textures: TextureSet, picture: Picture): Background {
  const background = linearBackground(scene.background, gamma);
  if (background.kind !== 'bitmap') return background;
  const texture = textures.background(background.file, picture, input.fit ? 'mirror' : 'clamp');
  return texture === undefined ? { kind: 'solid', colour: [0, 0, 0] } : { kind: 'bitmap', texture };
}

function shotOf(bound: BoundScene, frame: Moment, projectorFiles: string[], meshes: Mesh[]): Shot {
  const { animation } = bound;
  const { view } = frame;
  const fault = animation.surveyed && faultOf(frame, view);
  if (fault) throw inputError({ file: animation.file }, fault);
  const camera = cameraFor(bound, view);
  const { objects, ambient, lightsFor } = pose(bound, frame, projectorFiles);
  const lights = lightsFor(camera);
  const placements = objects.map(({ meshIndex, mesh, groups, matrix, isMorphed }): Placement => ({
    meshIndex,
    matrix,
    parts: isMorphed ? buildParts(mesh, groups) : undefined,
  }));
  const eyes = [...(camera.perspective ? [camera] : []), ...lights.filter(({ spot }) => spot?.shadow)].map(
    ({ position }) => position,
  );
  return { camera, ambient, lights, placements: refineAround(eyes, placements, meshes) };
}
