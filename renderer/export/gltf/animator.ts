import type { Animation, Document, Node } from '#gltf-library';
import type { Matrix } from '../../formats/values';
import { accessorOf } from './accessors';
import { Decomposer } from './decompose';
import { type Blend, neededKeys, spherical, straight } from './keys';
import type { Timeline } from './timeline';

type Path = 'translation' | 'rotation' | 'scale' | 'weights';

/** A key is left out if that moves no vertex by more than this share of its object's size. */
const TOLERANCE = 1e-4;
/** A step comes this share of a frame early, as a time in single precision may round to after its frame. */
const STEP_LEAD = 0.01;

/** Places nodes, and gives keys to those that move. All keys go into one animation. */
export class Animator {
  private animation?: Animation;

  constructor(
    private readonly document: Document,
    readonly frameCount: number,
    private readonly fps: number,
  ) {}

  /**
   * Moves a node by a matrix for each frame, or by a single one. `reach` is how far from its origin it extends. Returns
   * the node to put into the scene, which for a matrix that shears is a new parent.
   */
  move(node: Node, matrices: Matrix[], reach: number): Node {
    const decomposer = new Decomposer();
    const parts = matrices.map((matrix) => decomposer.next(matrix));
    const shears = parts.some(({ inner }) => inner.slice(0, 3).some(Boolean));
    const outer = shears ? this.parentOf(node, 'stretch') : node;
    // An object may shrink to a speck, and its place must then be as exact as its size.
    const sizes = parts.map(({ scale }) => Math.max(...scale.map(Math.abs))).filter(Boolean);
    const size = sizes.length > 0 ? sizes.reduce((least, one) => Math.min(least, one)) : 1;
    this.play(
      outer,
      'translation',
      parts.map(({ translation }) => translation),
      TOLERANCE * size * reach,
    );
    this.play(
      outer,
      'rotation',
      parts.map(({ rotation }) => rotation),
      TOLERANCE / 2,
    );
    this.play(
      outer,
      'scale',
      parts.map(({ scale }) => scale),
      2 * TOLERANCE * size,
    );
    if (shears)
      this.play(
        node,
        'rotation',
        parts.map(({ inner }) => inner),
        TOLERANCE / 2,
      );
    return outer;
  }

  morph(node: Node, weights: number[][]): void {
    this.play(node, 'weights', weights, TOLERANCE);
  }

  /** glTF cannot hide a node, so one that comes and goes gets a parent that is scaled to nothing meanwhile. */
  show(node: Node, steps: Timeline<unknown>['presence']): Node {
    if (steps.length === 0) return node;
    const last = { frame: this.frameCount - 1 + STEP_LEAD, isThere: steps[steps.length - 1].isThere };
    const scales = [...steps, last].map(({ isThere }) => Array<number>(3).fill(Number(isThere)));
    const parent = this.parentOf(node, 'shown');
    setValue(parent, 'scale', scales[0]);
    this.addChannel(
      parent,
      'scale',
      [...steps, last].map(({ frame }) => Math.max(frame - STEP_LEAD, 0)),
      scales,
      'STEP',
    );
    return parent;
  }

  private parentOf(node: Node, role: string): Node {
    return this.document.createNode(`${node.getName()} (${role})`).addChild(node);
  }

  private play(node: Node, path: Path, values: number[][], tolerance: number): void {
    setValue(node, path, values[0]);
    const blend: Blend = path === 'rotation' ? spherical : straight;
    const frames = neededKeys(values, blend, tolerance);
    if (frames.length > 0)
      this.addChannel(
        node,
        path,
        frames,
        frames.map((frame) => values[frame]),
        'LINEAR',
      );
  }

  private addChannel(
    node: Node,
    path: Path,
    frames: number[],
    values: number[][],
    interpolation: 'STEP' | 'LINEAR',
  ): void {
    const { document } = this;
    const type = path === 'weights' ? 'SCALAR' : path === 'rotation' ? 'VEC4' : 'VEC3';
    const sampler = document
      .createAnimationSampler()
      .setInput(
        accessorOf(
          document,
          'SCALAR',
          Float32Array.from(frames, (frame) => frame / this.fps),
        ),
      )
      .setOutput(accessorOf(document, type, Float32Array.from(values.flat())))
      .setInterpolation(interpolation);
    const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
    (this.animation ??= document.createAnimation('Animation')).addSampler(sampler).addChannel(channel);
  }
}

function setValue(node: Node, path: Path, value: number[]): void {
  const [x, y, z, w] = value;
  if (path === 'weights') node.setWeights(value);
  else if (path === 'rotation') node.setRotation([x, y, z, w]);
  else if (path === 'scale') node.setScale([x, y, z]);
  else node.setTranslation([x, y, z]);
}
