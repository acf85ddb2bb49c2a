import type { Chunk } from './chunk';
import { Id } from './chunk-ids';
import { defaultLight, defaultSpot } from './defaults';
import { readLightColour } from './read-colours';
import type { Light, ShadowSettings, Spot } from './scene';

export function readLight(name: string, chunk: Chunk): Light {
  const light = defaultLight(name, chunk.vec3());
  const children = [...chunk.children()];
  const spotChunk = children.find((child) => child.id === Id.spot);
  if (spotChunk) light.spot = defaultSpot(spotChunk.vec3(), spotChunk.f32(), spotChunk.f32());
  // Exporters disagree on which settings go inside the spot's chunk, so both levels are read as one.
  const settings = [...children, ...(spotChunk?.children() ?? [])];
  const parts = new Map(settings.map((child) => [child.id, child]));

  light.colour = readLightColour(children, light.colour);
  light.off = parts.has(Id.lightOff);
  light.multiplier = parts.get(Id.multiplier)?.f32() ?? light.multiplier;
  light.excludes = settings.filter((child) => child.id === Id.exclude).map((child) => child.name());
  if (parts.has(Id.attenuate)) {
    const old = parts.get(Id.oldRange)?.f32() ?? 100;
    light.range = [parts.get(Id.innerRange)?.f32() ?? old / 10, parts.get(Id.outerRange)?.f32() ?? old];
  }
  if (light.spot) readSpotSettings(parts, light.spot);
  return light;
}

function readSpotSettings(parts: Map<number, Chunk>, spot: Spot): void {
  spot.shadows = parts.has(Id.shadowed);
  spot.rayTraced = parts.has(Id.rayTraced);
  spot.rectangular = parts.has(Id.rectangular);
  spot.overshoot = parts.has(Id.overshoot);
  spot.aspect = parts.get(Id.spotAspect)?.f32() ?? spot.aspect;
  spot.roll = parts.get(Id.spotRoll)?.f32() ?? spot.roll;
  spot.projector = parts.get(Id.projector)?.name() || undefined;
  spot.ownShadows = readOwnShadows(parts);
}

function readOwnShadows(parts: Map<number, Chunk>): ShadowSettings | undefined {
  const own = parts.get(Id.ownShadows);
  if (own) return { bias: own.f32(), filter: own.f32(), size: own.i16() };
  const old = parts.get(Id.oldOwnShadows);
  if (!old) return undefined;
  const [bias, , size, , filter] = [old.f32(), old.skip(4), old.i16(), old.skip(2), old.i16()];
  return { bias, filter, size };
}
