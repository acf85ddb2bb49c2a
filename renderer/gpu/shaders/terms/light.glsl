// What one light adds at a point.

#if defined(GOURAUD) || !defined(VERTEX_STAGE)

float coneFalloff(Light light, vec3 toLight) {
  // Half the squared chord is 1 - cosine, without the cancellation that would fray a narrow cone's edge.
  vec3 chord = toLight + light.axis.xyz;
  return smoothed((light.axis.w - 0.5 * dot(chord, chord)) * light.cone.x);
}

float rectangleFalloff(Light light, vec2 beam) {
  vec2 edge = clamp((1.0 - abs(beam)) * light.cone.y, 0.0, 1.0);
  return smoothed(edge.x * edge.y);
}

float attenuation(Light light, float range) {
  return smoothed((light.place.w - range) * light.glow.w);
}

#ifdef PROJECTOR_CELLS
uniform sampler2D projectors;

vec3 projected(float cell, vec2 beam) {
  const float cells = float(PROJECTOR_CELLS);
  // Half a texel in, so that a neighbour's image does not show at the edge.
  vec2 inCell = clamp(vec2(0.5, -0.5) * beam + 0.5, 0.001, 0.999);
  return texture(projectors, (vec2(mod(cell, cells), floor(cell / cells)) + inCell) / cells).rgb;
}
#endif

// A spot that is rectangular, overshoots or projects. `inside` comes in as the round falloff, and leaves as the
// share of the light that casts a shadow.
vec3 shapedBeam(Light light, vec3 offset, inout float inside) {
  float depth = dot(offset, light.axis.xyz);
  vec2 beam = inBeam(light, offset, max(depth, 1e-20));
  if (light.cone.y > 0.0) inside = depth > 0.0 ? rectangleFalloff(light, beam) : 0.0;
  vec3 image = vec3(1.0);
#ifdef PROJECTOR_CELLS
  image = mix(image, projected(floor(max(light.cone.w, 0.0) + 0.5), beam), step(-0.5, light.cone.w));
#endif
  return image * inside;
}

#ifdef HIGHLIGHT
// The exponent for Phong shading; the roughness for metal.
#define gloss ROW(SHINE_AT).w

float phongHighlight(Point point, vec3 toLight, float facing) {
  float aligned = 2.0 * dot(point.normal, point.toEye) * facing - dot(point.toEye, toLight);
#ifdef SOFTEN
  float t = min(facing / 0.6, 1.0);
  aligned *= t * (2.0 - t);
#endif
  // pow() is undefined at zero.
  return pow(max(aligned, 1e-6), gloss);
}

vec3 metalFresnel(vec3 colour, float c) {
  float f0 = min((colour.r + colour.g + colour.b) / 3.0, 0.9999);
  float b = 1.0 + 4.0 * f0 / (1.0 - f0);
  float f = 0.5 * ((b * c * c - 2.0 * c + 1.0) / (b * c * c + 2.0 * c + 1.0) + (b - 2.0 * c + c * c) / (b + 2.0 * c + c * c));
  return mix(colour, vec3(1.0), (f - f0) / (1.0 - f0));
}

vec3 metalHighlight(Point point, vec3 toLight, float facing) {
  vec3 halfway = unit(toLight + point.toEye);
  float toHalfway = max(dot(point.normal, halfway), 1e-4);
  float toEye = max(dot(point.normal, point.toEye), 0.0);
  float c = max(dot(toLight, halfway), 1e-4);
  float q = 1.0 / (toHalfway * toHalfway);
  float facets = q * q * exp(min(1.0 - q, 0.0) / (gloss * gloss)) / (2.0 * PI * gloss * gloss);
  float unmasked = min(1.0, 2.0 * toHalfway * min(toEye, facing) / c);
  return metalFresnel(point.metalColour, c) * (facets * unmasked / (toEye + 0.05));
}
#endif

// The cosine below which a light with a shadow fades from a bumped surface.
const float GRAZING = 0.02;

// A light where it meets a point.
struct Arrival {
  vec3 toLight, reaching;
  float nearness, facing, inside;
};

Arrival arrivalOf(Light light, Point point, bool isSpot) {
  vec3 offset = point.position - light.place.xyz;
  float nearness = inversesqrt(max(dot(offset, offset), 1e-36));
  vec3 toLight = offset * -nearness;
  float inside = isSpot ? coneFalloff(light, toLight) : 1.0;
  return Arrival(toLight, vec3(inside), nearness, max(dot(point.normal, toLight), 0.0), inside);
}

void castShadow(inout Arrival arrival, Light light, Point point) {
#ifdef SHADOW_BLOCKS
  if (light.tile.z * arrival.facing * arrival.inside > 0.0) arrival.reaching *= shadow(light, point);
#endif
}

void shine(inout Lit lit, Arrival arrival, Light light, Point point, bvec4 kind) {
  vec3 reaching = arrival.reaching, toLight = arrival.toLight;
  float facing = arrival.facing;
  if (IS_SHAPED(kind)) reaching += light.cone.z * (1.0 - arrival.inside);
#ifdef BUMPED
  // A bump lies in the shadow of its own surface once that faces away, which light-facing.ts counts on.
  if (IS_SHADOWED(kind)) reaching *= saturate(dot(point.smoothNormal, toLight) / GRAZING);
#endif
  if (IS_ATTENUATED(kind)) reaching *= attenuation(light, 1.0 / arrival.nearness);
  reaching *= light.glow.rgb;

  lit.diffuse += reaching * facing;
#if defined(HIGHLIGHT) && defined(METAL)
  lit.highlight += reaching * metalHighlight(point, toLight, facing);
#elif defined(HIGHLIGHT)
  lit.highlight += reaching * (sign(facing) * phongHighlight(point, toLight, facing));
#endif
}

// Adds `light` at `point` to `lit`. As macros, the long steps are dropped where they are not needed before the driver
// sees them; from a function, it would first compile them for every light.
#define SHAPE(kind) if (IS_SHAPED(kind)) arrival.reaching = shapedBeam(light, point.position - light.place.xyz, arrival.inside);
#define SHADE(kind) if (IS_SHADOWED(kind)) castShadow(arrival, light, point);
#define ADD_LIGHT(kind) Arrival arrival = arrivalOf(light, point, IS_SPOT(kind)); SHAPE(kind) SHADE(kind) shine(lit, arrival, light, point, kind);
#endif
