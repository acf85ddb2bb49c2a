#ifdef OPACITY_MAP
uniform float opacity;
#endif

void main() {
#ifdef OPACITY_MAP
  if (mappedOpacity(opacity) < 0.5) discard;
#endif
  fragment = vec4(0.0);
}
