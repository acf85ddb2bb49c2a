in vec2 corner;
// 1 / the size of the map.
uniform float texel;
// The centre of this texel, and that of the next one diagonally.
out vec4 vPoints;

void main() {
  vPoints = corner.xyxy * 0.5 + 0.5 + vec4(0.0, 0.0, texel, texel);
  gl_Position = vec4(corner, 0.0, 1.0);
}
