#ifdef OPACITY_MAP
uniform float opacity;
varying vec2 vUv;
#endif

void main() {
#ifdef OPACITY_MAP
  if (mappedOpacity(opacity, vUv) < 0.5) discard;
#endif
  gl_FragColor = vec4(0.0);
}
