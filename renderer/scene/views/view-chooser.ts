import type { Camera, Scene } from '../../formats/3ds/scene';
import { inputError, type ProblemLog } from '../../formats/problem';
import type { View } from '../../formats/values';
import type { ScriptFrame } from '../../formats/vue/script';

import { NameIndex } from '../animation/names';
import { type Side, USER_SIDE, type ViewName } from './framing';
import type { Probe } from './view-probe';

export interface ViewChoice {
  /** A camera of the scene, in place of each frame's own view. */
  camera?: string;
  /** `saved` is for frames without a view; any other takes the place of each frame's own. */
  view?: ViewName | 'saved' | View;
  /** An object to chase, in place of each frame's own view. */
  follow?: string;
}

/** What there is to choose from, and the means to try a view. */
export interface ViewSource {
  scene: Scene;
  file: string;
  /** The editor's viewport that the scene was saved with. */
  editorView?: View;
  cameraAt: (camera: Camera, number: number) => View;
  /** A view of the whole animation. */
  frame: (kind: ViewName | 'camera', side?: Side) => View;
  follow: (name: string) => Fallback['at'];
  /** The object to chase if nothing else gives a view. */
  lead?: string;
  /** Undefined where any side is as good as another. */
  probe?: (view: View) => Probe;
}

/** The view of the frames that have none of their own. */
interface Fallback {
  at: (number: number) => View;
  description: string;
  /** Neither the scene nor the caller names it. */
  isAutomatic?: boolean;
  /** It is a camera of the scene, which the keyframer can place between two frames too. */
  isKeyed?: boolean;
  /** The scene gives it, and so it was composed for a picture of 4:3. */
  isFromFile?: boolean;
}

/** The other sides that an automatic view is tried from, those from above first. */
const SIDES = [30, -30].flatMap((vertical) => [20, -70, 110, 200].map((horizontal) => ({ horizontal, vertical })));
/** Light below this leaves a picture nearly black. */
export const DIM = 0.12;
/** Another side must show this many times as much, so that most scenes are seen from the same one. */
const BETTER = 2.5;

/** Gives each frame its view: the caller's, else its own, else the best that the scene offers. */
export class ViewChooser {
  /** The caller's choice takes the place of each frame's own view. */
  readonly overrides: boolean;
  private readonly cameraNames: NameIndex;
  private chosen?: Fallback;

  constructor(
    private readonly source: ViewSource,
    private readonly choice: ViewChoice,
    private readonly log: ProblemLog,
  ) {
    const { scene, file } = source;
    const { camera, view = 'saved' } = choice;
    this.cameraNames = new NameIndex(scene.cameras.map(({ name }) => name));
    this.overrides = camera !== undefined || choice.follow !== undefined || view !== 'saved';
    if (camera !== undefined && !this.cameraNamed(camera))
      throw inputError({ file }, `the scene has no camera "${camera}"; ${this.cameraNames.suggestion(camera)}`);
    const saved = scene.defaultView;
    if (camera === undefined && saved?.kind === 'named' && !this.cameraNamed(saved.camera)) {
      this.log.warn(
        { file },
        `the saved view is the camera "${saved.camera}", which the scene lacks; choose one with --camera or --view`,
      );
    }
  }

  viewFor(frame: Pick<ScriptFrame, 'number' | 'view'>): View {
    return (this.overrides ? undefined : frame.view) ?? this.fallback.at(frame.number);
  }

  /** The view at a frame's number that need not be whole, if a camera of the keyframer gives this frame's view. */
  keyedViewFor(frame: Pick<ScriptFrame, 'view'>, number: number): View | undefined {
    return (this.overrides || !frame.view) && this.fallback.isKeyed ? this.fallback.at(number) : undefined;
  }

  /** Whether the script or the scene gives a frame's view. */
  isFromFile(frame: Pick<ScriptFrame, 'view'>): boolean {
    return (!this.overrides && frame.view !== undefined) || Boolean(this.fallback.isFromFile);
  }

  /** Worked out only when a frame needs it, since that may take some probing. */
  get fallback(): Fallback {
    return (this.chosen ??= this.choose());
  }

  private choose(): Fallback {
    const { scene, cameraAt, editorView: editor, frame } = this.source;
    const { camera: wanted, view } = this.choice;
    if (view !== undefined && view !== 'saved')
      return fixed(typeof view === 'string' ? frame(view) : view, 'the given view');

    const followed = this.choice.follow ?? this.source.lead;
    if (followed !== undefined) return { at: this.source.follow(followed), description: `following "${followed}"` };
    const { defaultView, cameras } = scene;

    const saved = editor && { ...fixed(editor, `the scene's saved ${editor.kind} view`), isFromFile: true };
    if (saved && view === 'saved') return saved;
    const name = wanted ?? (defaultView?.kind === 'named' ? defaultView.camera : undefined);
    const camera = (name === undefined ? undefined : this.cameraNamed(name)) ?? cameras.at(0);
    const passedOver = editor ? ` (--view saved shows its saved ${editor.kind} view)` : '';
    if (camera)
      return {
        at: (number) => cameraAt(camera, number),
        description: `the camera "${camera.name}"${passedOver}`,
        isKeyed: true,
        isFromFile: true,
      };
    if (saved && this.showsScene(editor)) return saved;
    const framing = frame('camera', view === 'saved' ? USER_SIDE : this.bestSide());
    return { ...fixed(framing, `a view that frames the whole animation${passedOver}`), isAutomatic: true };
  }

  /** An editor's viewport may be zoomed in on a detail, far out, or on the side that no light reaches. */
  private showsScene(view: View): boolean {
    const { probe, frame } = this.source;
    if (!probe) return true;
    const { covered, inView, span, light } = probe(view);
    if (inView < 0.5) return false;
    if (span > 0.25 && covered > 0.01 && light > 2 * DIM) return true;
    const framed = probe(frame('camera', this.bestSide()));
    return framed.span <= BETTER * span && framed.covered <= BETTER ** 2 * covered && framed.light <= BETTER * light;
  }

  private bestSide(): Side {
    const { probe, frame } = this.source;
    const usual = probe?.(frame('camera'));
    if (!probe || !usual || (usual.covered > 0.1 && usual.light > 2 * DIM)) return USER_SIDE;
    let best = { side: USER_SIDE, shown: BETTER * usual.covered * usual.light };
    for (const side of SIDES.slice(1)) {
      const { covered, light } = probe(frame('camera', side));
      // A view from below counts half, so it is taken only where none from above will do.
      const shown = covered * light * (side.vertical < 0 ? 0.5 : 1);
      if (shown > best.shown) best = { side, shown };
    }
    return best.side;
  }

  private cameraNamed(name: string): Camera | undefined {
    return this.source.scene.cameras[this.cameraNames.find(name) ?? -1];
  }
}

function fixed(view: View, description: string): Fallback {
  return { at: () => view, description };
}
