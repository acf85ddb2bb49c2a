import { checkLimit, LIMITS } from '../limits';
import type { Place, ProblemLog } from '../problem';
import type { Chunk } from './chunk';
import { Bit, entriesOf, Id, KEY_FIELDS, NODE_IDS, TRACK_ENDS, TRACK_IDS } from './chunk-ids';
import {
  type Key,
  type KeyframeNode,
  type Keyframer,
  LINKED_TRACKS,
  type NodeKind,
  type Track,
  type TrackName,
} from './scene';

const NODE_KINDS = new Map(entriesOf(NODE_IDS).map(([kind, id]) => [id, kind]));
const NO_PARENT = 0xffff;

interface StoredNode {
  node: KeyframeNode;
  id: number;
  parentId: number;
  place: Place;
}

export function readKeyframer(chunk: Chunk, log: ProblemLog): Keyframer {
  const stored: StoredNode[] = [];
  let lastFrame = 0;
  let position = 0;
  for (const child of chunk.children()) {
    const kind = NODE_KINDS.get(child.id);
    if (kind) {
      checkLimit(child.place, ++position, LIMITS.objects, 'keyframer nodes');
      log.attempt(() => stored.push(readNode(child, kind, position - 1)));
    } else if (child.id === Id.keyframerHeader || child.id === Id.segment) {
      child.skip(child.id === Id.segment ? 4 : 2);
      if (child.id === Id.keyframerHeader) child.name();
      lastFrame = Math.max(lastFrame, child.i32());
      checkLimit(child.place, lastFrame, LIMITS.keyframerFrames, 'frames');
    }
  }
  linkParents(stored, log);
  return { lastFrame, nodes: stored.map(({ node }) => node) };
}

/** Release 2 gives nodes no id; a parent is then named by its position. */
function readNode(chunk: Chunk, kind: NodeKind, position: number): StoredNode {
  const parts = chunk.table();
  const header = parts.get(Id.nodeHeader);
  if (!header) throw chunk.damaged('this keyframer node has no header', chunk.place.offset);
  const [name, flags, , parentId] = [header.name(), header.u16(), header.u16(), header.u16()];
  const pivot = parts.get(Id.pivot)?.vec3() ?? [0, 0, 0];
  const node: KeyframeNode = { kind, name, hidden: Boolean(flags & Bit.nodeHidden), pivot, tracks: {} };
  node.box = readBox(parts.get(Id.nodeBox));
  for (const [trackName, [id]] of entriesOf(TRACK_IDS)) {
    const part = parts.get(id);
    if (!part) continue;
    const trackFlags = part.u16();
    const track = readTrack(part, trackName, trackFlags);
    if (track.keys.length > 0) node.tracks[trackName] = track;
    const axes = [0, 1, 2].map((axis) => Boolean(trackFlags & (Bit.trackUnlinkedX << axis)));
    if (axes.includes(true) && LINKED_TRACKS.some((linked) => linked === trackName))
      node.unlinked = { ...node.unlinked, [trackName]: axes };
  }
  return { node, id: parts.get(Id.nodeId)?.u16() ?? position, parentId, place: chunk.place };
}

/** Nothing is drawn from a node's box, so one that is short or holds rubbish is passed over. */
function readBox(chunk: Chunk | undefined): KeyframeNode['box'] {
  if (!chunk || chunk.left < 24) return undefined;
  const corners = new Float32Array(chunk.block(2, 12, 'corners'));
  const [a, b, c, d, e, f] = corners;
  return corners.every(Number.isFinite)
    ? [
        [a, b, c],
        [d, e, f],
      ]
    : undefined;
}

function readTrack(chunk: Chunk, name: TrackName, flags: number): Track {
  const [, floats] = TRACK_IDS[name];
  chunk.skip(8);
  const count = chunk.u32();
  chunk.expect(count, 6 + 4 * floats, 'keys');
  checkLimit(chunk.place, count, 2 * LIMITS.keyframerFrames, 'keys in a track');
  const keys: Key[] = [];
  while (keys.length < count) {
    const key: Key = { frame: chunk.i32(), tension: 0, continuity: 0, bias: 0, easeTo: 0, easeFrom: 0, value: [] };
    const mask = chunk.u16();
    KEY_FIELDS.forEach((field, bit) => (key[field] = mask & (1 << bit) ? chunk.f32() : 0));
    key.value = chunk.floats(floats);
    if (name === 'morph') key.mesh = chunk.name();
    keys.push(key);
  }
  return { ends: TRACK_ENDS[flags & Bit.trackEnds], keys: keys.sort((a, b) => a.frame - b.frame) };
}

function linkParents(stored: StoredNode[], log: ProblemLog): void {
  const indexOfId = new Map<number, number>();
  stored.forEach(({ id }, index) => indexOfId.has(id) || indexOfId.set(id, index));
  for (const { node, parentId, place } of stored) {
    if (parentId === NO_PARENT) continue;
    node.parent = indexOfId.get(parentId);
    if (node.parent === undefined)
      log.warn(place, `the parent of "${node.name}" (node ${parentId}) is not in the file; it is drawn without one`);
  }

  for (const { node, place } of parentLoops(stored.map((one) => one.node)).map((at) => stored[at])) {
    log.error(place, `"${node.name}" is its own ancestor, a parent loop; unlink it and export the scene again`);
    node.parent = undefined;
  }
}

/** One node of each loop of parents. */
export function parentLoops(nodes: Pick<KeyframeNode, 'parent'>[]): number[] {
  const reachedFrom = new Int32Array(nodes.length).fill(-1);
  return nodes.flatMap((_, start) => {
    let at: number | undefined = start;
    for (; at !== undefined && reachedFrom[at] < 0; at = nodes[at].parent) reachedFrom[at] = start;
    return at !== undefined && reachedFrom[at] === start ? [at] : [];
  });
}
