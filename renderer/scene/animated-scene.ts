import type { Scene } from '../formats/3ds/scene';
import { ProblemLog } from '../formats/problem';
import type { Animation } from './animation/animation';
import { bindScene, type BoundScene, cameraFor, pose, projectorFilesOf, rebind } from './bound-scene';
import type { Picture } from './draw-list';
import type { Images } from './materials/textures';
import { fitNotes, shadowNotes } from './picture-notes';
import { Pictures } from './pictures';
import { posterOf } from './poster';
import { noteChoices } from './choice-notes';
import type { SceneInput } from './scene-input';
import { type Staging, stagingOf } from './staging';
import { turntableOf } from './turntable';
import { viewSourceOf } from './view-source';
import { checkViews } from './views/check-views';
import { type Emptiness, type EmptyFrame, explainEmptiness, isDarkModel } from './views/empty-frames';
import { type ViewChoice, ViewChooser, type ViewSource } from './views/view-chooser';

/** The one way into a scene for the layers above. It puts binding, views and staging in order, and does none of them. */
export class AnimatedScene {
  readonly bound: BoundScene;
  readonly views: ViewChooser;
  /** With its own animation, also where `bound` is on a turntable. */
  private readonly unturned: BoundScene;
  private readonly viewSource: ViewSource;
  private poster?: number;
  private ownPictures?: Pictures;

  /** Problems go to the log. Nothing heavy is built until `stage`. */
  constructor(input: SceneInput, log: ProblemLog) {
    this.bound = this.unturned = bindScene(input, log);
    this.viewSource = viewSourceOf(this.bound, !log.failed);
    this.views = new ViewChooser(this.viewSource, input, log);
    checkViews(this, input.script !== undefined, input.sceneFile, log);
    if (log.failed) return;
    noteChoices(this.bound, log);
    if (input.turntable === undefined) return;
    const turntable = this.turntableFor(this.unturned, input, input.turntable);
    if (this.animation.ids.length > 1) log.note(`the turntable holds frame ${turntable.heldAt} still`);
    this.bound = rebind(this.bound, turntable);
    this.viewSource = viewSourceOf(this.bound, true);
    this.views = this.viewsFor(input);
  }

  get scene(): Scene {
    return this.bound.scene;
  }

  get animation(): Animation {
    return this.bound.animation;
  }

  get pictures(): Pictures {
    return (this.ownPictures ??= new Pictures(this.bound, this.views));
  }

  get gamma(): number {
    return this.bound.gamma;
  }

  /** Every image file that is needed, as the scene names it. */
  get mapFiles(): string[] {
    const { background } = this.scene;
    const backdrop = background.kind === 'bitmap' ? [background.file] : [];
    return [...new Set([...this.bound.materials.mapFiles, ...projectorFilesOf(this.bound), ...backdrop])];
  }

  /** The names of the stage's meshes, in their order. */
  get meshNames(): string[] {
    return [...this.bound.drawn.values()].map(({ mesh }) => mesh.name);
  }

  /** The index of the picture that shows the scene best. */
  get posterIndex(): number {
    return this.pictures.indexOf((this.poster ??= posterOf(this.bound, this.views)));
  }

  /** The views that another choice would give. */
  viewsFor(choice: ViewChoice): ViewChooser {
    return new ViewChooser(this.viewSource, choice, new ProblemLog());
  }

  /** The pictures that another choice would give. What is also left out by `hide` is still in them. */
  picturesFor(choice: ViewChoice, hide: string[]): Pictures {
    const { input } = this.unturned;
    if (input.turntable === undefined) return new Pictures(this.bound, this.viewsFor(choice));
    const shown =
      hide.length > 0
        ? bindScene({ ...input, hide: [...(input.hide ?? []), ...hide] }, new ProblemLog())
        : this.unturned;
    const bound = rebind(this.unturned, this.turntableFor(shown, choice, input.turntable));
    return new Pictures(bound, new ViewChooser(viewSourceOf(bound, true), choice, new ProblemLog()));
  }

  stage(images: Images, picture: Picture): Staging {
    return stagingOf(this.pictures, images, picture);
  }

  /** Names the options that would improve pictures of this size, as one of them shows. */
  notesOn(index: number, picture: Picture, isShapeMeant: boolean): string[] {
    const { bound, pictures, views } = this;
    const frame = this.animation.frameAt(Math.floor(pictures.timeOf(index)), () => false);
    const isCut =
      !isShapeMeant && !bound.input.isPreview && bound.input.turntable === undefined && views.isFromFile(frame);
    return [...fitNotes(bound, isCut), ...shadowNotes(bound, pictures.momentOf(index), picture)];
  }

  /** Why a frame is empty or nearly black, if it is. `shown` is the share of its pixels that are neither. */
  explain(index: number, shown: number | undefined, pictures = this.pictures): Emptiness | undefined {
    return explainEmptiness(this.emptyFrame(index, shown, pictures));
  }

  /** Whether a frame shows a model of which little can be told from a black background. */
  isDarkModel(index: number, shown: number): boolean {
    return isDarkModel(this.emptyFrame(index, shown, this.pictures));
  }

  /** A view line has no say in which frame is held, so that moving the view does not change the pose. */
  private turntableFor(bound: BoundScene, choice: ViewChoice, count: number): Animation {
    const source = viewSourceOf(bound, true);
    const viewsOf = (one: ViewChoice): ViewChooser => new ViewChooser(source, one, new ProblemLog());
    const held = posterOf(bound, viewsOf(typeof choice.view === 'object' ? {} : choice));
    return turntableOf(bound, viewsOf(choice), held, count);
  }

  private emptyFrame(index: number, shown: number | undefined, pictures: Pictures): EmptyFrame {
    const [{ bound }, frame] = [pictures, pictures.momentOf(index)];
    return {
      ...pose(bound, frame),
      view: frame.view,
      cameraOf: (view) => cameraFor(bound, view),
      cameras: this.scene.cameras.map((camera) => ({
        name: camera.name,
        view: this.viewSource.cameraAt(camera, frame.number),
      })),
      shown,
      hidden: bound.hidden.length,
      hasAtmosphere: this.scene.atmosphere !== undefined,
    };
  }
}
