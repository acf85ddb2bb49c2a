// Stands before every shader, after the #defines that choose its variant.
// Positions are in world axes, measured from the eye of the pass, so that they keep their precision anywhere.

precision highp float;
precision highp int;
precision highp sampler2D;
precision highp samplerCube;

#ifndef VERTEX_STAGE
out vec4 fragment;
#endif

const float PI = 3.14159265359;

#ifdef ORTHOGRAPHIC
uniform vec3 backward;
#define towardsEye(position) backward
#else
#define towardsEye(position) (-position)
#endif

// Unlike normalize(), gives zero for zero, which a line's normal is.
vec3 unit(vec3 v) {
  return v * inversesqrt(max(dot(v, v), 1e-36));
}

float saturate(float value) {
  return clamp(value, 0.0, 1.0);
}

float smoothed(float value) {
  float u = saturate(value);
  return u * u * (3.0 - 2.0 * u);
}

float largest(vec3 v) {
  return max(v.x, max(v.y, v.z));
}

// Like sign(), but 1 for zero.
float side(float value) {
  return 2.0 * step(0.0, value) - 1.0;
}
