import { entriesOf } from '../../formats/3ds/chunk-ids';
import { isSolidTexture } from '../../formats/3ds/read-solid-texture';
import type { MapSlot, Material, TextureMap } from '../../formats/3ds/scene';
import type { Reflection, Surface } from '../draw-list';
import { clamp } from '../math/vectors';
import { NEUTRAL_SKY } from './lost-maps';
import type { TextureSet } from './textures';

const FAINT_BUMP = 0.03;

/**
 * Metal and Direct3D 11 give a shader 16 textures. Shadows, projectors and the two light tables may take four, and one
 * is left spare. A material with more than the rest has its masks packed, on every driver alike.
 */
const MOST_TEXTURES = 11;

/** A material's maps and masks that have an effect. Without map coordinates, only reflections and solid textures have. */
export function activeMaps(material: Material, hasUvs: boolean): { slot: MapSlot; map: TextureMap; isMask: boolean }[] {
  const { maps, masks, autoReflection } = material;
  const isOn = (slot: MapSlot): boolean =>
    maps[slot] ? maps[slot].amount !== 0 : slot === 'reflection' && autoReflection !== undefined;
  const ownMaps = entriesOf(maps).filter(([slot, { file }]) =>
    slot === 'reflection' ? !autoReflection : hasUvs || isSolidTexture(file),
  );
  return [
    ...ownMaps.map(([slot, map]) => ({ slot, map, isMask: false })),
    ...entriesOf(hasUvs ? masks : {}).map(([slot, map]) => ({ slot, map, isMask: true })),
  ].filter(({ slot }) => isOn(slot));
}

export function surfaceOf(material: Material, hasUvs: boolean, textures: TextureSet): Surface {
  const maps: Surface['maps'] = {};
  const masks: Surface['masks'] = {};
  const faint = faintBump(material);
  const active = activeMaps(material, hasUvs);
  const loaded = active.filter(({ map }) => textures.has(map));
  const isCrowded =
    loaded.length + Number(material.autoReflection !== undefined || material.maps.reflection?.file === NEUTRAL_SKY) >
    MOST_TEXTURES;
  const packed = textures.packedMasks(isCrowded ? loaded.filter(({ isMask }) => isMask).map(({ map }) => map) : []);
  for (const { slot, map, isMask } of active) {
    if (map === faint) continue;
    const sampler = packed.get(map) ?? textures.sampler(map, isMask ? 'mask' : slot);
    if (sampler) (isMask ? masks : maps)[slot] = sampler;
  }
  const { shading, ambient, diffuse, specular, additive, twoSided, soften } = material;
  const opacity = 1 - clamp(material.transparency, 0, 1);
  const falloff = clamp(material.falloff, -1, 1);
  return {
    shading,
    ambient,
    diffuse,
    specular,
    additive,
    twoSided,
    soften,
    opacity,
    falloff,
    maps,
    masks,
    shininess: clamp(material.shininess, 0, 1),
    strength: clamp(material.strength, 0, 1),
    selfIllumination: clamp(material.selfIllumination, 0, 1),
    blended: opacity < 1 || falloff !== 0 || additive || maps.opacity !== undefined,
    wire: material.wire ? { width: Math.max(material.wireWidth, 0), inUnits: material.wireInUnits } : undefined,
    reflection: reflectionOf(material, maps),
    relief: faint && maps.texture1 && faint.amount / textures.sideOf(faint),
  };
}

/**
 * The bump map, if it is texture 1 over again and faint. Its slopes then come from the texel that is read anyway,
 * which saves a look-up. They are as coarse as 2x2 pixels, which would show in a stronger bump.
 */
function faintBump({ maps: { bump, texture1 }, masks }: Material): TextureMap | undefined {
  if (!bump || !texture1 || masks.bump || bump.amount === 0 || Math.abs(bump.amount) > FAINT_BUMP) return undefined;
  return JSON.stringify({ ...bump, amount: texture1.amount }) === JSON.stringify(texture1) ? bump : undefined;
}

function reflectionOf(material: Material, maps: Surface['maps']): Reflection | undefined {
  const { autoReflection: auto } = material;
  const strength = { amount: material.maps.reflection?.amount ?? 1, blur: clamp(material.reflectionBlur, 0, 1) };
  if (!auto) return maps.reflection && { kind: 'bitmap', ...strength };
  if (strength.amount === 0) return undefined;
  return auto.flat ? { kind: 'mirror', ...strength } : { kind: 'cube', size: clamp(auto.size, 16, 1024), ...strength };
}
