import type { Animation, Document, Node } from '#gltf-library';
import type { Matrix } from '../../../formats/values';
import { accessorOf } from '../values/accessors';
import { type Decomposed, Decomposer } from './decompose';
import { neededKeys, PLAIN_BLENDS, ROTATION_BLENDS, type Tolerance } from './keys';
import type { Timeline } from './timeline';

type Path = 'translation' | 'rotation' | 'scale' | 'weights';

/** A key is left out if that moves no vertex by more than this share of its object's size. */
const TOLERANCE: Tolerance = { atFrames: 1e-4, between: 5e-3 };
/** A parent's error is passed on to children that may be small and far from it. */
const PARENT_TOLERANCE: Tolerance = { atFrames: 2e-6, between: 1e-3 };

/** Places nodes, and gives keys to those that move. All keys go into one animation. */
export class Animator {
  private animation?: Animation;

  /** `times` has the time of each sample, in frames. */
  constructor(
    private readonly document: Document,
    private readonly times: number[],
    private readonly fps: number,
  ) {}

  get sampleCount(): number {
    return this.times.length;
  }

  /**
   * Moves a node by a matrix for each sample, or by a single one. `reach` is how far from its origin it extends. Returns
   * the node to put into the scene, which for a matrix that shears is a new parent.
   */
  move(node: Node, matrices: Matrix[], reach: number, isParent = false): Node {
    const decomposer = new Decomposer();
    const parts = matrices.map((matrix) => decomposer.next(matrix));
    const shears = parts.some(({ inner }) => inner.slice(0, 3).some(Boolean));
    const outer = shears ? this.parentOf(node, 'stretch') : node;
    // An object may shrink to a speck, and its place must then be as exact as its size.
    const sizes = parts.map(({ scale }) => Math.max(...scale.map(Math.abs))).filter(Boolean);
    const size = sizes.length > 0 ? sizes.reduce((least, one) => Math.min(least, one)) : 1;
    const { atFrames, between } = isParent ? PARENT_TOLERANCE : TOLERANCE;
    const play = (target: Node, path: Path, part: keyof Decomposed, factor: number): void => {
      const values = parts.map((one) => one[part]);
      this.play(target, path, values, { atFrames: factor * atFrames, between: factor * between });
    };
    play(outer, 'translation', 'translation', size * reach);
    play(outer, 'rotation', 'rotation', 1 / 2);
    play(outer, 'scale', 'scale', 2 * size);
    if (shears) play(node, 'rotation', 'inner', 1 / 2);
    return outer;
  }

  /** The weights are those of the samples from `first` on. */
  morph(node: Node, weights: number[][], first: number): void {
    this.play(node, 'weights', weights, TOLERANCE, first);
  }

  /** glTF cannot hide a node, so one that comes and goes gets a parent that is scaled to nothing meanwhile. */
  show(node: Node, steps: Timeline<unknown>['presence']): Node {
    if (steps.length === 0) return node;
    const last = { sample: this.sampleCount - 1, isThere: steps[steps.length - 1].isThere };
    const all = steps.some(({ sample }) => sample === last.sample) ? steps : [...steps, last];
    const scales = all.map(({ isThere }) => Array<number>(3).fill(Number(isThere)));
    const parent = this.parentOf(node, 'shown');
    const times = all.map(({ sample }) => this.times[sample]);
    setValue(parent, 'scale', scales[0]);
    this.addChannel(parent, 'scale', times, scales, 'STEP');
    return parent;
  }

  private parentOf(node: Node, role: string): Node {
    return this.document.createNode(`${node.getName()} (${role})`).addChild(node);
  }

  private play(node: Node, path: Path, values: number[][], tolerance: Tolerance, first = 0): void {
    setValue(node, path, values[0]);
    const times = this.times.slice(first, first + values.length);
    const keys = neededKeys(times, values, path === 'rotation' ? ROTATION_BLENDS : PLAIN_BLENDS, tolerance);
    const [keyTimes, keyValues] = [keys.map((key) => times[key]), keys.map((key) => values[key])];
    if (keys.length > 0) this.addChannel(node, path, keyTimes, keyValues, 'LINEAR');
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
