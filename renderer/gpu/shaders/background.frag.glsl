in vec3 vRay;
in vec2 vPoint;

#ifdef BITMAP
uniform sampler2D bitmap;
#endif

// Beyond every fog, yet small enough to be squared.
const float HORIZON = 1e15;

vec3 gradient(float down) {
  vec3 top = ROW(GRADIENT_AT).rgb, middle = ROW(GRADIENT_AT + 1).rgb, bottom = ROW(GRADIENT_AT + 2).rgb;
  float midpoint = ROW(GRADIENT_AT + 1).w;
  return mix(mix(top, middle, saturate(down / max(midpoint, 1e-6))), bottom, saturate((down - midpoint) / max(1.0 - midpoint, 1e-6)));
}

void main() {
  vec3 ray = unit(vRay);
#ifdef ALL_AROUND
  // A cube map has no picture frame, so the background is wrapped round it, there and back to leave no seam.
  vec2 point = vec2(abs(atan(ray.x, ray.y)), acos(clamp(ray.z, -1.0, 1.0))) / PI;
#else
  vec2 point = vPoint;
#endif
#ifdef BITMAP
  vec3 colour = texture(bitmap, point).rgb;
#else
  vec3 colour = gradient(point.y);
#endif
#ifdef FOG_AT
  colour = mix(colour, FOG_COLOUR, fogAmount(ray * HORIZON));
#endif
  fragment = vec4(colour, 1.0);
}
