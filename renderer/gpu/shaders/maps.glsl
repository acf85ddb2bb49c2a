// Each map in use has a sampler and a placement. Its #define is true if it stops at its edges.

// Columns: the u row, the v row, and (amount, blur, unused).
#define AMOUNT(placement) placement[2].x

vec2 mapPoint(mat3 placement, vec2 uv) {
  return vec2(dot(placement[0].xy, uv) + placement[0].z, dot(placement[1].xy, uv) + placement[1].z);
}

// Premultiplied: alpha is how much of the map applies.
vec4 readMap(sampler2D map, mat3 placement, bool bounded, vec2 uv) {
  vec2 point = mapPoint(placement, uv);
  vec4 texel = texture2D(map, point, placement[2].y);
  if (!bounded) return texel;
  // Fades over one pixel, as multisampling does not smooth an edge inside a triangle.
  vec2 inside = clamp((0.5 - abs(point - 0.5)) / max(fwidth(point), 1e-9) + 0.5, 0.0, 1.0);
  return texel * inside.x * inside.y;
}

// Where a mask does not apply, it lets everything through.
float readMask(sampler2D mask, mat3 placement, bool bounded, vec2 uv) {
  vec4 texel = readMap(mask, placement, bounded, uv);
  return texel.r + 1.0 - texel.a;
}

vec3 layColour(vec3 under, vec4 texel, float amount) {
  return under * (1.0 - amount * texel.a) + amount * texel.rgb;
}

float replaceValue(float slider, vec4 texel, float amount) {
  return slider * (1.0 - texel.a) + amount * texel.r;
}

#ifdef OPACITY_MAP
uniform sampler2D opacityMap;
uniform mat3 opacityMapPlacement;
#ifdef OPACITY_MASK
uniform sampler2D opacityMask;
uniform mat3 opacityMaskPlacement;
#endif

float mappedOpacity(float slider, vec2 uv) {
  vec4 texel = readMap(opacityMap, opacityMapPlacement, OPACITY_MAP, uv);
#ifdef OPACITY_MASK
  texel *= readMask(opacityMask, opacityMaskPlacement, OPACITY_MASK, uv);
#endif
  return replaceValue(slider, texel, AMOUNT(opacityMapPlacement));
}
#endif
