// Stands before every shader, after the #defines that choose its variant.
// Positions are in world axes, measured from the eye of the pass, so that they keep their precision anywhere.

precision highp float;
precision highp int;
precision highp sampler2D;

const float PI = 3.14159265359;

// The direction back along the view for an orthographic eye; zero, with w = 1, for one in perspective.
uniform vec4 eye;

vec3 towardsEye(vec3 position) {
  return eye.xyz - position * eye.w;
}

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
