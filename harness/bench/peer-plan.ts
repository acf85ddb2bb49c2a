import type { Script } from '../../renderer';

/** What the three.js peer is given. The script is already parsed, which is a little in its favour. */
export interface PeerPlan {
  launch: { executable: string; args: string[]; env: Record<string, string> };
  /**
   * `screenshot` is the obvious way to get a frame out; `tuned` posts raw pixels and encodes them with sharp. `flat` is
   * the limit: the same triangles in one colour, read back and thrown away.
   */
  mode: 'screenshot' | 'tuned' | 'flat';
  pageScript: string;
  sceneFile: string;
  out: string;
  width: number;
  height: number;
  ambient: number[];
  /** By the light's name, and by the empty name for the rest. */
  shadowSizes: Record<string, number | undefined>;
  /** The mesh matrices to undo, for a script whose matrices start from each mesh's own axes. */
  meshMatrices: Record<string, number[] | undefined>;
  /** By the name of the material that has an automatic reflection. */
  reflections: Record<string, { flat: boolean; size: number; amount: number } | undefined>;
  /** Each frame as the moments that it is the mean of. Without motion blur that is one. */
  frames: Script['frames'][];
}

declare global {
  var peer: { load: (plan: PeerPlan) => Promise<string>; draw: (index: number) => Promise<void> };
}
