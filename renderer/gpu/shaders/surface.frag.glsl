in vec3 vPosition, vNormal;

#ifdef GOURAUD
in vec3 vDiffuse, vHighlight, vBackDiffuse, vBackHighlight;
#endif

// Positive amounts clear the rim, negative ones the centre.
float opacityFalloff(Point point, float falloff) {
  float facing = abs(dot(point.normal, point.toEye));
  return 1.0 - abs(falloff) * mix(facing, 1.0 - facing, step(0.0, falloff));
}

void main() {
  Paint paint = materialPaint();
  applyMaps(paint);

  vec3 normal = unit(vNormal);
#ifdef GOURAUD
  Lit lit = Lit(vDiffuse, vHighlight);
#else
  Lit lit = Lit(vec3(0.0), vec3(0.0));
#endif
#if defined(TWO_SIDED) && !defined(WIRE)
  if (!gl_FrontFacing) {
    normal = -normal;
#ifdef GOURAUD
    lit = Lit(vBackDiffuse, vBackHighlight);
#endif
  }
#endif
  Point point = Point(vPosition, normal, unit(towardsEye(vPosition)), normal, normal, paint.diffuse);
#if defined(SHADOW_BLOCKS) || defined(BUMPED)
  vec3 alongX = dFdx(vPosition), alongY = dFdy(vPosition);
  point.plane = unit(cross(alongX, alongY));
#endif
#ifdef BUMPED
  point.normal = bumped(normal, alongX, alongY, paint);
#endif
  addLights(lit, point);

#ifdef METAL
  lit.diffuse *= 1.0 - paint.strength;
  vec3 highlight = lit.highlight * paint.strength;
  vec3 mirrorTint = paint.diffuse;
#else
  vec3 highlight = lit.highlight * paint.strength * paint.specular;
  vec3 mirrorTint = paint.specular;
#endif
  // However many lights there are, they bring out no more than the diffuse colour. The ambient light comes on top.
  lit.diffuse = min(lit.diffuse, 1.0);
#ifdef SELF_LIT
  lit.diffuse = mix(lit.diffuse, vec3(1.0), paint.selfIllumination);
#endif
  vec3 body = paint.ambient * ROW(AMBIENT_AT).rgb + paint.diffuse * lit.diffuse;

  // Premultiplied: what is behind shows through by 1 - cover.
  float cover = 1.0;
#ifdef OPACITY_AT
  cover = ROW(OPACITY_AT).x;
#ifdef OPACITY_MAP
  cover = saturate(mappedOpacity(cover));
#endif
  cover *= opacityFalloff(point, ROW(OPACITY_AT).y);
  body *= cover;
  cover = mix(cover, 1.0, saturate(largest(highlight)));
#ifdef ADDITIVE
  cover = 0.0;
#endif
#endif

  vec3 colour = body + highlight;
#ifdef REFLECTS
  colour += mirrorTint * reflected(point) * REFLECTION_SHARE;
#endif
#ifdef FOG_AT
  colour = mix(clamp(colour, 0.0, 1.0), FOG_COLOUR * cover, fogAmount(vPosition));
#endif
#ifdef CLIP_PLANE_AT
  // A mirror shows nothing of what is behind its plane. Half a pixel's grace, since discarding takes all of a
  // pixel's samples and would fray the line where a floor meets the mirror.
  float height = dot(ROW(CLIP_PLANE_AT), vec4(vPosition, 1.0));
  if (height < -0.5 * fwidth(height)) discard;
#endif
#ifdef GAMMA
  // A floating-point canvas does not clamp by itself, and a highlight above white would spoil the edges around it.
  colour = clamp(colour, 0.0, 1.0);
#endif
  fragment = vec4(colour, cover);
}
