import { type Chunk, readPercent } from './chunk';
import { Bit, entriesOf, Id, MAP_IDS, MATERIAL_COLOUR_IDS, MATERIAL_SWITCH_IDS, TINT_IDS } from './chunk-ids';
import { defaultMap, defaultMaterial } from './defaults';
import { readColours, readLightColour } from './read-colours';
import { readSolidColours } from './read-solid-texture';
import { MapFlag, type Material, SHADINGS, type TextureMap } from './scene';

export function readMaterial(chunk: Chunk): Material {
  const parts = chunk.table();
  const percent = (id: number): number | undefined => readPercent(parts.get(id)?.table());
  const material = defaultMaterial(parts.get(Id.materialName)?.name() ?? '');

  for (const [field, id] of entriesOf(MATERIAL_COLOUR_IDS)) readColours(parts.get(id)?.children(), material, [field]);
  for (const [field, id] of entriesOf(MATERIAL_SWITCH_IDS)) material[field] = parts.has(id);
  material.shininess = percent(Id.shininess) ?? material.shininess;
  // Release 2 has one slider for both the size and the strength of the highlight.
  material.strength = percent(Id.strength) ?? Math.sin((material.shininess * Math.PI) / 2);
  material.transparency = percent(Id.transparency) ?? 0;
  const falloff = percent(Id.falloff) ?? 0;
  material.falloff = parts.has(Id.falloffInwards) ? 0 - Math.abs(falloff) : falloff;
  material.selfIllumination =
    readGlow(parts.get(Id.fullSelfIllumination), material) || (percent(Id.selfIllumination) ?? 0);
  // Blender writes its emission's colour as the ambient one, and its strength as the self-illumination. Only it writes
  // metalness, and unlike 3D Studio and 3ds Max it writes no opacity falloff.
  if (parts.has(Id.metalness) && !parts.has(Id.falloff))
    material.selfIllumination = glowOf(material.selfIllumination * Math.max(...material.ambient), material);
  material.reflectionBlur = parts.has(Id.useReflectionBlur) ? (percent(Id.reflectionBlur) ?? 0) : 0;
  material.wireWidth = parts.get(Id.wireWidth)?.f32() ?? material.wireWidth;
  if (parts.has(Id.supersample))
    material.unsupported.push('supersampling of its own (--samples 16 does it for the whole picture)');

  const shading = parts.get(Id.shading)?.i16();
  if (shading === 0)
    Object.assign(material, { shading: 'flat', wire: true, twoSided: true, transparency: 0, strength: 0 });
  else if (shading !== undefined) material.shading = SHADINGS[shading - 1] ?? material.shading;

  readAutoReflection(parts.get(Id.autoReflection), material);
  for (const [slot, [mapId, maskId]] of entriesOf(MAP_IDS)) {
    const map = readMap(parts.get(mapId), slot === 'bump');
    const mask = readMap(parts.get(maskId), false);
    // An automatic reflection keeps its amount in a map without a file.
    if (map && (map.file || (slot === 'reflection' && material.autoReflection))) material.maps[slot] = map;
    if (mask?.file) material.masks[slot] = mask;
    if (map && parts.has(Id.oldDecal)) map.flags |= MapFlag.decal | MapFlag.noTile;
  }
  const { texture1 } = material.maps;
  const solidColours = texture1 && readSolidColours(parts.get(Id.solidTexture), texture1.file);
  if (solidColours) texture1.solidColours = solidColours;
  return material;
}

/**
 * To 3D Studio this chunk is a switch for full self-illumination, and is empty. assimp always writes it, with an
 * emissive colour inside.
 */
function readGlow(chunk: Chunk | undefined, material: Material): number {
  return chunk ? glowOf(Math.max(...readLightColour(chunk.children(), [1, 1, 1])), material) : 0;
}

/** An emissive colour counts by how bright it is beside the diffuse one. */
function glowOf(emissive: number, { diffuse }: Material): number {
  return emissive > 0 ? Math.min(emissive / Math.max(...diffuse, 0), 1) : 0;
}

function readAutoReflection(chunk: Chunk | undefined, material: Material): void {
  if (!chunk) return;
  chunk.skip(2);
  const flags = chunk.u16();
  if (!(flags & Bit.reflectionOn)) return;
  const flat = Boolean(flags & Bit.reflectionFlat);
  material.autoReflection = { flat, size: chunk.i32() };
  if (!flat && (flags & Bit.reflectionFirstFrame || chunk.i32() > 1)) {
    material.unsupported.push('a reflection kept from an earlier frame (every frame gets its own)');
  }
}

function readMap(chunk: Chunk | undefined, isBump: boolean): TextureMap | undefined {
  if (!chunk) return undefined;
  const parts = chunk.table();
  const float = (id: number): number | undefined => parts.get(id)?.f32();
  const map = defaultMap(parts.get(Id.mapFile)?.name() ?? '');

  map.amount = readPercent(parts) ?? map.amount;
  if (isBump) {
    const own = parts.get(Id.bumpAmount)?.i16();
    map.amount = own !== undefined ? own / 100 : map.amount > 0.2 ? 1 : 4 * map.amount;
  }
  const oldFlags = parts.get(Id.oldMapFlags)?.u16() ?? 0;
  map.flags = parts.get(Id.mapFlags)?.u16() ?? (oldFlags & MapFlag.decal ? oldFlags | MapFlag.noTile : oldFlags);
  const oldBlur = float(Id.oldMapBlur);
  map.blur = float(Id.mapBlur) ?? (oldBlur === undefined ? map.blur : (oldBlur - 1) / 7);
  map.scale = [float(Id.uScale) ?? 1, float(Id.vScale) ?? 1];
  map.offset = [float(Id.uOffset) ?? 0, float(Id.vOffset) ?? 0];
  map.angle = float(Id.mapAngle) ?? 0;
  TINT_IDS.forEach((id, index) => (map.tints[index] = parts.get(id)?.byteColour() ?? map.tints[index]));
  return map;
}
