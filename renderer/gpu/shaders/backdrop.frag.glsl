uniform vec3 top, middle, bottom;
uniform float midpoint;
// Takes (x, y, 1) of the viewport to the direction of its ray.
uniform mat3 screenToRay;
// The scale and offset from the viewport to the whole picture, which runs from 0 at the top left to 1.
uniform vec4 screenToPicture;
varying vec2 vScreen;

#ifdef BITMAP
uniform sampler2D bitmap;
#endif

// Beyond every fog, yet small enough to be squared.
const float HORIZON = 1e15;

vec3 gradient(float down) {
  return down < midpoint ? mix(top, middle, down / midpoint) : mix(middle, bottom, (down - midpoint) / max(1.0 - midpoint, 1e-6));
}

void main() {
  vec3 ray = unit(screenToRay * vec3(vScreen, 1.0));
#ifdef ALL_AROUND
  // A cube map has no picture frame, so the backdrop is wrapped round it, there and back to leave no seam.
  vec2 point = vec2(abs(atan(ray.x, ray.y)), acos(clamp(ray.z, -1.0, 1.0))) / PI;
#else
  vec2 point = vScreen * screenToPicture.xy + screenToPicture.zw;
#endif
#ifdef BITMAP
  vec3 colour = texture2D(bitmap, point).rgb;
#else
  vec3 colour = gradient(point.y);
#endif
#ifdef ATMOSPHERE
  colour = mix(colour, fogColour, fogAmount(ray * HORIZON));
#endif
  gl_FragColor = vec4(colour, 1.0);
}
