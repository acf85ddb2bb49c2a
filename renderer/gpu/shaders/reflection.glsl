// What a surface mirrors. `nudge` moves the look-up sideways, in radians, for blur.

// The radius of a full blur.
const float BLUR_ANGLE = 0.25;

#ifdef REFLECTION_MAP
#define REFLECTS
vec3 environment(vec3 ray, vec3 bump, vec2 nudge) {
  vec2 uv = vec2(atan(ray.x, -ray.y) + nudge.x, 2.0 * (asin(clamp(ray.z, -1.0, 1.0)) + nudge.y)) / (2.0 * PI) + 0.5;
  // Where u jumps from 1 to 0 the smallest mipmap would show as a line, so that half is read with the jump moved.
  vec3 front = readMap(reflectionMap, reflectionMapPlacement, false, uv).rgb;
  vec3 back = readMap(reflectionMap, reflectionMapPlacement, false, vec2(fract(uv.x + 0.5) + 0.5, uv.y)).rgb;
  return ray.y < 0.0 ? front : back;
}
#endif

#ifdef CUBE
#define REFLECTS
uniform samplerCube cube;

vec3 environment(vec3 ray, vec3 bump, vec2 nudge) {
  vec3 sideways = unit(vec3(ray.y, -ray.x, 0.0));
  return textureCube(cube, ray + nudge.x * sideways + nudge.y * cross(sideways, ray)).rgb;
}
#endif

#ifdef MIRROR
#define REFLECTS
uniform sampler2D mirror;
// The corner of the mirror's picture in the viewport, and 1 / its size.
uniform vec4 mirrorFrame;
// Columns: the screen's right and up in the world, and (the farthest that a look-up may move in pixels, unused).
uniform mat3 mirrorDrift;

vec3 environment(vec3 ray, vec3 bump, vec2 nudge) {
  vec2 drift = clamp(nudge / BLUR_ANGLE + 2.0 * (bump * mirrorDrift).xy, -1.0, 1.0) * mirrorDrift[2].x;
  return texture2D(mirror, (gl_FragCoord.xy + drift - mirrorFrame.xy) * mirrorFrame.zw).rgb;
}
#endif

#ifdef REFLECTS
// The amount, and the blur.
uniform vec2 reflection;

// `bump` is how far the bump map has moved the normal.
vec3 reflected(Point point) {
  vec3 ray = reflect(-point.toEye, point.normal);
  vec3 bump = point.normal - point.smoothNormal;
#ifdef REFLECTION_BLUR
  const int TAPS = 24;
  const float GOLDEN_ANGLE = 2.39996323;
  vec3 sum = vec3(0.0);
  for (int tap = 0; tap < TAPS; tap++) {
    float turn = float(tap) * GOLDEN_ANGLE;
    float radius = BLUR_ANGLE * reflection.y * sqrt((float(tap) + 0.5) / float(TAPS));
    sum += environment(ray, bump, radius * vec2(cos(turn), sin(turn)));
  }
  return sum * (reflection.x / float(TAPS));
#else
  return environment(ray, bump, vec2(0.0)) * reflection.x;
#endif
}
#endif
