// Puts a vertex of one instance in the world and on the screen.

in vec3 position;
in vec3 axisX, axisY, axisZ, origin;
uniform mat4 viewProjection;

vec3 place(vec3 stored) {
  return mat3(axisX, axisY, axisZ) * stored + origin;
}

// The inverse transpose up to its length: cofactors need no division, and survive a scale of zero.
vec3 placeNormal(vec3 stored) {
  mat3 cofactors = mat3(cross(axisY, axisZ), cross(axisZ, axisX), cross(axisX, axisY));
  return unit(cofactors * stored) * side(dot(axisX, cofactors[0]));
}

vec4 toClip(vec3 world) {
  vec4 clip = viewProjection * vec4(world, 1.0);
#ifndef ORTHOGRAPHIC
  // A corner level with the eye projects to infinity, and SwiftShader then shades its whole triangle wrongly.
  float least = 1e-4 * (abs(clip.x) + abs(clip.y));
  clip.zw -= step(abs(clip.w), least) * (least + clip.w);
#endif
  return clip;
}

#ifdef WIRE
in vec4 otherEnd;
in vec3 faceNormal;
// Half the width in picture pixels, and half the width in world units; one of them is zero.
uniform vec2 wireHalfWidth;
// Half the viewport in picture pixels, and picture pixels for one world unit at w = 1.
uniform vec3 pixelScale;

bool wireFacesEye(vec3 world) {
  return dot(placeNormal(faceNormal), towardsEye(world)) >= 0.0;
}

vec4 project(vec3 world) {
  vec4 here = toClip(world);
  vec4 there = toClip(place(otherEnd.xyz));
  // The edge's direction is worked out in homogeneous coordinates, so that it stays right when one end is behind the
  // eye.
  vec2 along = (there.xy * here.w - here.xy * there.w) * pixelScale.xy;
  vec2 across = unit(vec3(-along.y, along.x, 0.0)).xy * otherEnd.w;
  float halfWidth = wireHalfWidth.x * here.w + wireHalfWidth.y * pixelScale.z;
#ifndef TWO_SIDED
  if (!wireFacesEye(world)) halfWidth = 0.0;
#endif
  here.xy += across * halfWidth / pixelScale.xy;
  return here;
}
#else
vec4 project(vec3 world) {
  return toClip(world);
}
#endif
