import type { Texture2D } from 'regl';
import { MAP_SLOTS, type MapSlot, type Sampler, type Surface } from '../scene/draw-list';
import type { Uniforms } from './device';
import type { Defines } from './shaders';

/** What a surface asks of a shader, and the values for it. */
export interface SurfaceVariant {
  /** Those that placing a vertex needs; the depth shader takes these too. */
  placing: Defines;
  /** The opacity map, which also cuts shadows. */
  cutout: Defines;
  shading: Defines;
  uniforms: Uniforms;
}

export function variantOf(surface: Surface, textures: Texture2D[]): SurfaceVariant {
  const { ambient, diffuse, specular, strength, selfIllumination, opacity, falloff, shininess, wire, reflection } =
    surface;
  const metal = surface.shading === 'metal';
  const variant: SurfaceVariant = {
    placing: { WIRE: wire !== undefined, TWO_SIDED: surface.twoSided },
    cutout: {},
    shading: {
      METAL: metal,
      HIGHLIGHT: strength > 0,
      SOFTEN: surface.soften && strength > 0,
      BLENDED: surface.blended,
      ADDITIVE: surface.additive,
      REFLECTION_BLUR: reflection !== undefined && reflection.blur > 0,
    },
    uniforms: {
      ambient,
      diffuse,
      specular,
      strength,
      selfIllumination,
      opacity,
      falloff,
      gloss: metal ? Math.max(1 - shininess, 1e-5) : 2 ** (10 * shininess),
      wireHalfWidth: wire?.inUnits ? [0, wire.width / 2] : [(wire?.width ?? 0) / 2, 0],
      reflection: [reflection?.amount ?? 0, reflection?.blur ?? 0],
    },
  };
  const add = (slot: MapSlot, role: 'Map' | 'Mask', sampler: Sampler | undefined): void => {
    if (!sampler) return;
    const name = slot + role;
    (slot === 'opacity' ? variant.cutout : variant.shading)[name.replace(/[A-Z]/g, '_$&').toUpperCase()] = [
      sampler.bounded,
    ];
    variant.uniforms[name] = textures[sampler.texture];
    variant.uniforms[`${name}Placement`] = [...sampler.rows.flat(), sampler.amount, sampler.blur, 0];
    if (name !== 'reflectionMap') variant.shading.MAPPED = true;
  };
  for (const slot of MAP_SLOTS) {
    add(slot, 'Map', surface.maps[slot]);
    add(slot, 'Mask', surface.masks[slot]);
  }
  return variant;
}
