import { Failure, type JobOptions, loadJob, type Renderer } from '../../renderer';
import { sampleFolders } from '../common/samples';
import { loadScene } from '../scene-folders/scene-folder';

export interface Speed {
  scene: string;
  size: string;
  samples: number;
  framesPerSecond: number;
}

const SCENE = 'light-mix';
const TRIALS = [
  { size: '640x480', samples: 4 },
  { size: '1920x1080', samples: 4 },
  { size: '1280x720', samples: 16 },
] satisfies JobOptions[];
/** A trial ends with whichever of these comes first. */
const [MOST_FRAMES, MOST_MS] = [240, 3000];

/** How fast a turning scene's frames reach Node, after the first one has compiled its shaders. */
export async function measureSpeed(renderer: Renderer): Promise<Speed[]> {
  const { job: sample } = await loadScene(sampleFolders().scenes, SCENE, undefined);
  const speeds: Speed[] = [];
  try {
    for (const trial of TRIALS) {
      const job = await loadJob(sample.input, { ...trial, turntable: MOST_FRAMES });
      let [began, elapsed, count] = [0, 0, 0];
      for await (const { number } of renderer.render(job)) {
        began ||= performance.now();
        [elapsed, count] = [performance.now() - began, number];
        if (elapsed > MOST_MS) break;
      }
      speeds.push({ scene: SCENE, ...trial, framesPerSecond: (1000 * count) / elapsed });
    }
  } catch (error) {
    // The features have shown the same fault, and their findings must still be told.
    if (!(error instanceof Failure)) throw error;
  }
  return speeds;
}
