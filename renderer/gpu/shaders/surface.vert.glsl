in vec3 normal;
out vec3 vPosition, vNormal;

#ifdef GOURAUD
out vec3 vDiffuse, vHighlight, vBackDiffuse, vBackHighlight;

void lightVertex(vec3 facing, out vec3 diffuse, out vec3 highlight) {
  Lit lit = Lit(vec3(0.0), vec3(0.0));
  addLights(lit, Point(vPosition, facing, unit(towardsEye(vPosition)), facing, facing, vec3(0.0)));
  diffuse = lit.diffuse;
  highlight = lit.highlight;
}
#endif

void main() {
  vPosition = place(position);
  vNormal = placeNormal(normal);
#ifdef WIRE
  if (!wireFacesEye(vPosition)) vNormal = -vNormal;
#endif
#ifdef MAPS
  placeMaps();
#endif
  carryConstants();
#ifdef GOURAUD
  lightVertex(vNormal, vDiffuse, vHighlight);
#if defined(TWO_SIDED) && !defined(WIRE)
  lightVertex(-vNormal, vBackDiffuse, vBackHighlight);
#endif
#endif
  gl_Position = project(vPosition);
}
