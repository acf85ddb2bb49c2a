import { defaultMap } from '../../formats/3ds/defaults';
import type { Material, TextureMap } from '../../formats/3ds/scene';
import type { Colour, Image } from '../../formats/values';
import { add, clamp, scale } from '../math/vectors';
import { raise } from './gamma';

/** No scene can name this map, since a name ends at a zero byte. */
export const NEUTRAL_SKY = '\0sky';

/** As displayed: a colour darker than this was not meant to show, and this grey shows in its place. */
const [DARK, NEUTRAL] = [0.3, 0.7];
const NEARLY_CLEAR = 0.9;

/**
 * A material that can be seen although its maps are lost. One that can be seen as it is stays as it is, except that
 * the mean of a solid texture's colours takes that texture's place.
 */
export function withStandIns(material: Material, isLost: (map: TextureMap) => boolean, gamma: number): Material {
  const { texture1, texture2, reflection, opacity } = material.maps;
  const isDark = (colour: Colour): boolean => Math.max(...raise(colour, 1 / gamma)) < DARK;
  const shown = { ...material, maps: { ...material.maps } };

  const textures = [texture1, texture2].filter((map) => map !== undefined).filter(({ amount }) => amount > 0);
  const isTextured = textures.some((map) => !isLost(map));
  if (texture1?.solidColours) {
    const [mean, amount] = [raise(scale(add(...texture1.solidColours), 0.5), gamma), clamp(texture1.amount, 0, 1)];
    for (const field of ['ambient', 'diffuse'] as const)
      shown[field] = add(scale(material[field], 1 - amount), mean, amount);
  } else if (textures.length > 0 && !isTextured) {
    const amount = clamp(Math.max(...textures.map((map) => map.amount)), 0, 1);
    const standIn = isDark(material.diffuse) ? raise([NEUTRAL, NEUTRAL, NEUTRAL], gamma) : material.diffuse;
    for (const field of ['ambient', 'diffuse'] as const)
      if (isDark(material[field])) shown[field] = add(scale(material[field], 1 - amount), standIn, amount);
  }

  // Metal trades its diffuse light for its highlight.
  const matt = scale(shown.diffuse, material.shading === 'metal' ? 1 - material.strength : 1);
  if (reflection && isLost(reflection) && !isTextured && isDark(matt))
    shown.maps.reflection = { ...defaultMap(NEUTRAL_SKY), amount: reflection.amount };

  if (opacity && isLost(opacity) && material.transparency > NEARLY_CLEAR) shown.transparency = 1 - opacity.amount / 2;
  return shown;
}

/** A panorama that is light above and dark below, so that what mirrors it shows its shape. */
export function neutralSky(): Image {
  const height = 32;
  const pixels = new Uint8Array(4 * height).fill(255);
  for (let row = 0; row < height; row++) pixels.fill(235 - 5 * row, 4 * row, 4 * row + 3);
  return { width: 1, height, pixels };
}

/** A map that changes the picture in whichever slot it is: magenta, with stripes so that it also shows as a bump. */
export function markerMap(): Image {
  const pixels = Uint8Array.from([255, 255, 160, 160].flatMap((level) => [level, 0, level, 255]));
  return { width: 4, height: 1, pixels };
}
