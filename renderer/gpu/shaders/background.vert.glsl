in vec2 corner;
// Takes (x, y, 1) of the viewport to the direction of its ray.
uniform mat3 screenToRay;
// The scale and offset from the viewport to the whole picture, which runs from 0 at the top left to 1.
uniform vec4 screenToPicture;
out vec3 vRay;
out vec2 vPoint;

void main() {
  vRay = screenToRay * vec3(corner, 1.0);
  vPoint = corner * screenToPicture.xy + screenToPicture.zw;
  carryConstants();
  gl_Position = vec4(corner, 0.0, 1.0);
}
