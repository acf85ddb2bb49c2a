import { agreeUnderGamma } from '../../formats/3ds/read-gamma';
import type { Atmosphere, Background, Displayed, Material } from '../../formats/3ds/scene';
import type { Colour, Image } from '../../formats/values';

// A scene is lit with linear colours, and the picture is raised to 1 / gamma. Lights are linear as they are.

export function raise([r, g, b]: Colour, exponent: number): Colour {
  return [Math.max(r, 0) ** exponent, Math.max(g, 0) ** exponent, Math.max(b, 0) ** exponent];
}

export function linearMaterial(material: Material, gamma: number): Material {
  return linear(material, ['ambient', 'diffuse', 'specular'], gamma);
}

export function linearBackground(background: Background, gamma: number): Background {
  if (background.kind === 'bitmap') return background;
  return background.kind === 'solid'
    ? linear(background, ['colour'], gamma)
    : linear(background, ['top', 'middle', 'bottom'], gamma);
}

export function linearAtmosphere(air: Atmosphere, gamma: number): Atmosphere {
  return linear(air, ['colour'], gamma);
}

/** An image of displayed colours as linear ones from 0 to 1. Alpha is premultiplied in both. */
export function linearImage(
  { width, height, pixels }: Image,
  gamma: number,
): Omit<Image, 'pixels'> & { pixels: Float32Array } {
  const table = Float64Array.from({ length: 256 }, (_, byte) => (byte / 255) ** gamma);
  // (c / a) ** gamma * a, for a premultiplied colour c, is c ** gamma times this.
  const perAlpha = table.map((raised, alpha) => (alpha > 0 ? alpha / 255 / raised : 0));
  const floats = new Float32Array(pixels.length);
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3];
    for (let channel = at; channel < at + 3; channel++) floats[channel] = table[pixels[channel]] * perAlpha[alpha];
    floats[at + 3] = alpha / 255;
  }
  return { width, height, pixels: floats };
}

/**
 * Makes the colours of something linear. A colour that the file stores only once is as it was displayed, and is raised
 * to the gamma. Where the file also stores the linear form, that is only a byte and too coarse for dark colours, so it
 * is worked out again unless the two forms disagree.
 */
function linear<K extends string, T extends Record<K, Colour> & Displayed<K>>(thing: T, fields: K[], gamma: number): T {
  if (gamma === 1) return thing;
  const colours = fields.map((field) => {
    const shown = thing.display?.[field];
    const exact = raise(shown ?? thing[field], gamma);
    const agrees = !shown || shown.every((value, at) => agreeUnderGamma(value, thing[field][at], gamma));
    return [field, agrees ? exact : thing[field]] as const;
  });
  return { ...thing, ...Object.fromEntries(colours) };
}
