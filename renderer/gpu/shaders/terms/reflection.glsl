// What a surface mirrors. `nudge` moves the look-up sideways, in radians, for blur.

// The radius of a full blur.
const float BLUR_ANGLE = 0.25;

#define REFLECTION_AMOUNT ROW(REFLECTION_AT).x
#define REFLECTION_SPREAD ROW(REFLECTION_AT).y

#ifdef PANORAMA_AT
#define REFLECTS
uniform sampler2D panorama;

vec3 readPanorama(vec2 uv) {
  vec4 uRow = ROW(PANORAMA_AT), vRow = ROW(PANORAMA_AT + 1);
  vec2 point = vec2(dot(uRow.xy, uv) + uRow.z, dot(vRow.xy, uv) + vRow.z);
#ifdef PANORAMA_BLUR
  return texture(panorama, point, vRow.w).rgb;
#else
  return texture(panorama, point).rgb;
#endif
}

vec3 environment(vec3 ray, vec3 bump, vec2 nudge) {
  vec2 uv = vec2(atan(ray.x, -ray.y) + nudge.x, 2.0 * (asin(clamp(ray.z, -1.0, 1.0)) + nudge.y)) / (2.0 * PI) + 0.5;
  // Where u jumps from 1 to 0 the smallest mipmap would show as a line, so that half is read with the jump moved.
  vec3 front = readPanorama(uv);
  vec3 back = readPanorama(vec2(fract(uv.x + 0.5) + 0.5, uv.y));
  return ray.y < 0.0 ? front : back;
}
#endif

#ifdef CUBE
#define REFLECTS
uniform samplerCube cube;

vec3 environment(vec3 ray, vec3 bump, vec2 nudge) {
  vec3 sideways = unit(vec3(ray.y, -ray.x, 0.0));
  return texture(cube, ray + nudge.x * sideways + nudge.y * cross(sideways, ray)).rgb;
}
#endif

#ifdef MIRROR_AT
#define REFLECTS
uniform sampler2D mirror;

vec3 environment(vec3 ray, vec3 bump, vec2 nudge) {
  // The corner of the mirror's picture in the viewport, and 1 / its size.
  vec4 frame = ROW(MIRROR_AT);
  vec2 point = gl_FragCoord.xy - frame.xy;
#if defined(BUMPED) || defined(REFLECTION_BLUR)
  // The screen's axes in the world, and the farthest that a look-up may move, in pixels.
  vec4 across = ROW(MIRROR_AT + 1), down = ROW(MIRROR_AT + 2);
  point += clamp(nudge / BLUR_ANGLE + 2.0 * vec2(dot(bump, across.xyz), dot(bump, down.xyz)), -1.0, 1.0) * across.w;
#endif
  return texture(mirror, point * frame.zw).rgb;
}
#endif

#ifdef REFLECTS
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
    float radius = BLUR_ANGLE * REFLECTION_SPREAD * sqrt((float(tap) + 0.5) / float(TAPS));
    sum += environment(ray, bump, radius * vec2(cos(turn), sin(turn)));
  }
  return sum * (REFLECTION_AMOUNT / float(TAPS));
#else
  return environment(ray, bump, vec2(0.0)) * REFLECTION_AMOUNT;
#endif
}
#endif
