// Reads the maps that map-points.glsl has placed.

#ifdef MAPS
uniform sampler2D maps[MAP_TEXTURES];

#define POINT(map) mapPoints[map.x].xy
#define AMOUNT(map) mapPoints[map.x].z
#define IS_BOUNDED(map) (map.y == 1)
#define READ(map) readMap(maps[map.w], mapPoints[map.x], IS_BOUNDED(map), map.z == 1)

// Premultiplied: alpha is how much of the map applies.
vec4 readMap(sampler2D map, vec4 point, bool bounded, bool blurred) {
  // SwiftShader takes three times as long over a look-up with a bias, even one of zero.
  vec4 texel = blurred ? texture(map, point.xy, point.w) : texture(map, point.xy);
  if (bounded) {
    // Fades over one pixel, as multisampling does not smooth an edge inside a triangle.
    vec2 inside = clamp((0.5 - abs(point.xy - 0.5)) / max(fwidth(point.xy), 1e-9) + 0.5, 0.0, 1.0);
    texel *= inside.x * inside.y;
  }
  return texel;
}
#endif

// Where a mask does not apply, it lets everything through.
float masking(vec4 texel) {
  return texel.r + 1.0 - texel.a;
}

#ifdef PACKED_MASKS
#define MASKING(mask, channel) (1.0 - READ(mask)[channel])
#else
#define MASKING(mask, channel) masking(READ(mask))
#endif

vec3 layColour(vec3 under, vec4 texel, float amount) {
  return under * (1.0 - amount * texel.a) + amount * texel.rgb;
}

float replaceValue(float slider, vec4 texel, float amount) {
  return slider * (1.0 - texel.a) + amount * texel.r;
}

#ifdef OPACITY_MAP
float mappedOpacity(float slider) {
  vec4 texel = READ(OPACITY_MAP);
#ifdef OPACITY_MASK
  texel *= MASKING(OPACITY_MASK, OPACITY_MASK_CHANNEL);
#endif
  return replaceValue(slider, texel, AMOUNT(OPACITY_MAP));
}
#endif
