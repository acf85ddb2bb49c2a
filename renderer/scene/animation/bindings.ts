import { DUMMY, type Light, type Mesh, type Scene } from '../../formats/3ds/scene';
import { checkLimit, LIMITS } from '../../formats/limits';
import type { ProblemLog } from '../../formats/problem';
import type { FrameObject, ScriptFrame } from '../../formats/vue/script';
import { worldMatrix } from '../geometry/mesh-space';
import { blendMorph, type WeightedMesh } from '../geometry/morph';
import { type Box, boxOfFaces, isEmpty, transformBox } from '../math/box';
import { largestScale } from '../math/vectors';
import { type Animation, placeOf, surveyedFrames } from './animation';
import { aimlessSpot, isOnTarget, isTooLarge, tooLarge } from './frame-faults';
import { NameIndex } from './names';

/** An object below this share of its size in the scene is a speck, which may be how it is parked. */
const SPECK = 0.02;

/** Which of a scene's meshes and lights an animation's names mean. Checks the surveyed frames before any is drawn. */
export class Bindings {
  /** The meshes that some frame draws, by their place in the scene. */
  readonly meshes = new Set<number>();
  readonly lights = new Set<Light>();
  /** The names that frames give in vain, because the scene hides them. */
  readonly hidden = new Set<string>();
  /** Whether any frame has a light. */
  isLit = false;
  private readonly meshNames: NameIndex;
  private readonly lightNames: NameIndex;
  private readonly reported = new Set<string>();
  private readonly storedBoxes: Box[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly animation: Animation,
    private readonly log: ProblemLog,
    /** Whether the user leaves out the object of this name, as a frame or the scene spells it. */
    private readonly isLeftOut: (name: string) => boolean = () => false,
  ) {
    this.meshNames = new NameIndex(scene.meshes.map(({ name }) => name));
    this.lightNames = new NameIndex(scene.lights.map(({ name }) => name));
    for (const index of surveyedFrames(animation)) this.check(animation.frameAt(index));
  }

  /** The mesh's place in the scene, if it is there and is drawn. */
  meshFor(name: string): number | undefined {
    const index = name === DUMMY ? undefined : this.meshNames.find(name);
    return index !== undefined && !this.scene.meshes[index].hidden && !this.leavesOut(name) ? index : undefined;
  }

  /** The mesh of a morph target, which may be hidden. */
  targetFor(name: string): Mesh | undefined {
    return this.scene.meshes.at(this.meshNames.find(name) ?? Infinity);
  }

  lightFor(name: string): Light | undefined {
    return this.scene.lights[this.lightNames.find(name) ?? -1];
  }

  /** The vertices of a morphed object. Undefined without a morph, or with a target missing. */
  morphedVertices({ morph }: FrameObject, master: Mesh): Float32Array | undefined {
    const targets = morph?.map(({ name, weight }) => ({ mesh: this.targetFor(name), weight }));
    return targets?.every((target): target is WeightedMesh => target.mesh !== undefined)
      ? blendMorph(master, targets)
      : undefined;
  }

  /** Where the objects of a frame are in the world: all of them, or those whose names are `wanted`. */
  boxesAt(
    index: number,
    wanted: (name: string) => boolean = () => true,
  ): { mesh: number; box: Box; isSpeck: boolean }[] {
    const { scene, animation } = this;
    const objects =
      animation.keyframes?.objectsAt(index, wanted) ??
      animation.frameAt(index).objects.filter(({ name }) => wanted(name));
    return objects.flatMap((object) => {
      const at = this.meshFor(object.name);
      if (at === undefined) return [];
      const mesh = scene.meshes[at];
      const morphed = this.morphedVertices(object, mesh);
      const stored = morphed
        ? boxOfFaces(morphed, mesh.faces)
        : (this.storedBoxes[at] ??= boxOfFaces(mesh.vertices, mesh.faces));
      const matrix = worldMatrix(mesh, object.matrix, animation.version);
      return isEmpty(stored)
        ? []
        : [{ mesh: at, box: transformBox(stored, matrix), isSpeck: largestScale(matrix) < SPECK }];
    });
  }

  private leavesOut(name: string): boolean {
    const mesh = this.targetFor(name);
    return this.isLeftOut(name) || (mesh !== undefined && this.isLeftOut(mesh.name));
  }

  private check(frame: ScriptFrame): void {
    const { file } = this.animation;
    let triangles = 0;
    for (const object of frame.objects) triangles += this.checkObject(object, frame);
    const place = placeOf(file, frame);
    checkLimit(place, frame.objects.length, LIMITS.objects, 'objects in a frame');
    checkLimit(place, triangles, LIMITS.triangles, 'triangles in a frame');
    checkLimit(place, frame.lights.length, LIMITS.lights, 'lights in a frame');

    for (const light of frame.lights) {
      const own = this.lightFor(light.name);
      if (own) this.lights.add(own);
      if (!own?.off) this.isLit = true;
      else if (this.isFirst(`off ${light.name}`))
        this.log.warn(
          placeOf(file, light),
          `"${light.name}" is switched off in the scene, so it gives no light; switch it on there`,
        );
      if (light.spot && isOnTarget(light.position, light.spot.target) && this.isFirst(`aim ${light.name}`))
        this.log.error(placeOf(file, light), aimlessSpot(frame, light));
    }
  }

  /** Returns the number of triangles that the object draws. */
  private checkObject(object: FrameObject, frame: ScriptFrame): number {
    const { name, morph, matrix } = object;
    const { scene, log, animation } = this;
    const index = this.meshFor(name);
    if (index === undefined) {
      if (name === DUMMY || this.leavesOut(name) || !this.isFirst(`mesh ${name}`)) return 0;
      if (this.meshNames.find(name) !== undefined) this.hidden.add(name);
      const why =
        this.meshNames.find(name) === undefined
          ? `the scene has no mesh "${name}", so it is not drawn; ${this.meshNames.suggestion(name)}`
          : `"${name}" is hidden in the scene, so it is not drawn; draw it with --hidden`;
      log.warn(placeOf(animation.file, object), why);
      return 0;
    }
    this.meshes.add(index);
    if (isTooLarge(matrix) && this.isFirst(`size ${name}`))
      log.error(placeOf(animation.file, object), tooLarge(frame, object));
    const master = scene.meshes[index];
    for (const target of morph ?? [])
      if (this.isFirst(`morph ${name}"${target.name}`)) this.checkTarget(object, master, target.name);
    return master.faces.length / 4;
  }

  private checkTarget(object: FrameObject, master: Mesh, name: string): void {
    const place = placeOf(this.animation.file, object);
    const target = this.targetFor(name);
    if (!target) {
      this.log.warn(
        place,
        `the scene has no morph target "${name}", so "${object.name}" keeps its own shape; ${this.meshNames.suggestion(name)}`,
      );
    } else if (sizeOf(target) !== sizeOf(master)) {
      this.log.error(
        place,
        `the morph target "${name}" has ${sizeOf(target)}, but "${object.name}" has ${sizeOf(master)}; make targets from copies of the master`,
      );
    }
  }

  private isFirst(key: string): boolean {
    return !this.reported.has(key) && Boolean(this.reported.add(key));
  }
}

function sizeOf({ vertices, faces }: Mesh): string {
  return `${vertices.length / 3} vertices and ${faces.length / 4} faces`;
}
