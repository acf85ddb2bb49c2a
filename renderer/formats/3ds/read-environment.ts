import type { Colour } from '../values';
import type { Chunk } from './chunk';
import { Bit, entriesOf, Id, VIEW_IDS } from './chunk-ids';
import { readColours, readLightColour } from './read-colours';
import type { Atmosphere, Background, Fog, Gradient, LayeredFog, Scene } from './scene';

/** Reads the scene-wide settings among the editor's children. Many are saved while unused; a "use" chunk turns one on. */
export function readEnvironment(parts: Map<number, Chunk>, scene: Scene): void {
  const { shadows } = scene;
  shadows.bias = parts.get(Id.shadowBias)?.f32() ?? shadows.bias;
  shadows.size = parts.get(Id.shadowSize)?.i16() ?? shadows.size;
  shadows.filter = parts.get(Id.shadowFilter)?.f32() ?? shadows.filter;
  scene.ambient = readLightColour(parts.get(Id.ambient)?.children(), scene.ambient);
  scene.background = readBackground(parts);
  scene.atmosphere = readAtmosphere(parts);
  scene.defaultView = readDefaultView(parts.get(Id.defaultView)?.table());
}

function inUse(parts: Map<number, Chunk>, id: number, useId: number): Chunk | undefined {
  return parts.has(useId) ? parts.get(id) : undefined;
}

function readBackground(parts: Map<number, Chunk>): Background {
  const file = inUse(parts, Id.bitmap, Id.useBitmap)?.name();
  if (file && file.toLowerCase() !== 'none') return { kind: 'bitmap', file };
  const gradient = inUse(parts, Id.gradient, Id.useGradient);
  if (gradient) {
    const ramp: Gradient = {
      kind: 'gradient',
      midpoint: gradient.f32(),
      top: [0, 0, 0],
      middle: [0, 0, 0],
      bottom: [0, 0, 0],
    };
    readColours(gradient.children(), ramp, ['bottom', 'middle', 'top']);
    return ramp;
  }
  return withColour(inUse(parts, Id.solid, Id.useSolid)?.children(), { kind: 'solid' });
}

/** Black, unless the chunks hold a colour. */
function withColour<const T extends object>(chunks: Iterable<Chunk> | undefined, thing: T): T & { colour: Colour } {
  const coloured = { ...thing, colour: [0, 0, 0] as Colour };
  readColours(chunks, coloured, ['colour']);
  return coloured;
}

function readAtmosphere(parts: Map<number, Chunk>): Atmosphere | undefined {
  const fog = inUse(parts, Id.fog, Id.useFog);
  if (fog) return readFog(fog, 'fog', Id.fogBackground);
  const cue = inUse(parts, Id.distanceCue, Id.useDistanceCue);
  if (cue) return readFog(cue, 'distance-cue', Id.cueBackground);
  const layer = inUse(parts, Id.layeredFog, Id.useLayeredFog);
  return layer && readLayeredFog(layer);
}

function readFog(chunk: Chunk, kind: Fog['kind'], backgroundId: number): Fog {
  const [near, nearPercent, far, farPercent] = chunk.floats(4);
  const parts = chunk.table();
  return withColour(parts.values(), {
    kind,
    near,
    nearAmount: nearPercent / 100,
    far,
    farAmount: farPercent / 100,
    background: parts.has(backgroundId),
  });
}

function readLayeredFog(chunk: Chunk): LayeredFog {
  const [bottom, top, density] = chunk.floats(3);
  const flags = chunk.u32();
  const fade = flags & Bit.fogFadesDown ? 'bottom' : flags & Bit.fogFadesUp ? 'top' : 'none';
  return withColour(chunk.children(), {
    kind: 'layered-fog',
    bottom,
    top,
    density,
    fade,
    background: flags >>> 16 !== 0,
  });
}

function readDefaultView(parts: Map<number, Chunk> | undefined): Scene['defaultView'] {
  const camera = parts?.get(Id.cameraView)?.name();
  if (camera !== undefined) return { kind: 'named', camera };
  const user = parts?.get(Id.userView);
  // The saved view holds the horizontal angle with the opposite sign to a script's `user` line.
  if (user)
    return { kind: 'user', centre: user.vec3(), width: user.f32(), horizontal: 0 - user.f32(), vertical: user.f32() };
  for (const [kind, id] of entriesOf(VIEW_IDS)) {
    const view = parts?.get(id);
    if (view) return { kind, centre: view.vec3(), width: view.f32() };
  }
  return undefined;
}
