// Filled by light-fields.ts. A feature that a light lacks has values that change nothing.
struct Light {
  vec4 place;    // position; outer range
  vec4 glow;     // colour; 1 / (outer - inner range)
  vec4 axis;     // direction; 1 - the cosine of half the falloff
  vec4 cone;     // 1 / the round edge's width; the same for a rectangular one, or 0; overshoot; projector cell, or -1
  vec4 right;    // direction; half the width of the falloff at one unit's distance
  vec4 up;       // the same for the height
  vec4 tile;     // first texel of the shadow map in the atlas; its size, or 0; its near plane
  vec4 softness; // filter width in texels; the bias as a distance; the most that it may be, as a share of a point's depth
};

// A light's kind is a constant, so that the compiler drops what it does not need.
#define IS_SPOT(kind) kind.x
#define IS_ATTENUATED(kind) kind.y
#define IS_SHADOWED(kind) kind.z
#define IS_SHAPED(kind) kind.w

struct Point {
  vec3 position, normal, toEye;
  // The normal before bumps, and that of the triangle itself.
  vec3 smoothNormal, plane;
  vec3 metalColour;
};

struct Lit {
  vec3 diffuse, highlight;
};

// Where an offset from a spot falls in its falloff rectangle, from -1 to 1.
vec2 inBeam(Light light, vec3 offset, float depth) {
  return vec2(dot(offset, light.right.xyz), dot(offset, light.up.xyz)) / (depth * vec2(light.right.w, light.up.w));
}
