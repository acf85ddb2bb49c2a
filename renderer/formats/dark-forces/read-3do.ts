import { checkLimit, LIMITS } from '../limits';
import { inputError, type ProblemLog } from '../problem';
import type { Vec3 } from '../values';
import { fileOf, indexAt, type Line, linesOf, numberAt } from './lines';

const SHADINGS = ['FLAT', 'GOURAUD', 'TEXTURE', 'GOURTEX', 'PLANE', 'VERTEX'] as const;
const PALETTE_COLOURS = 256;

export interface Polygon {
  /** Indices into the model's vertices, clockwise from the front. */
  corners: number[];
  /** An index into the level's palette. */
  colour: number;
  shading: (typeof SHADINGS)[number];
  /** The file of its part's texture. */
  texture?: string;
  /** u and v of each corner. */
  uvs?: number[][];
}

/** A .3DO, with the vertices of its parts in one list. */
export interface Model {
  /** In the game's axes, where y points down. */
  vertices: Vec3[];
  polygons: Polygon[];
  /** The game ignores this. */
  palette?: string;
}

/** Rows are read for as long as they come, as the game does, so no announced count matters. */
export function read3do(bytes: Uint8Array, file: string, log: ProblemLog): Model {
  const reader = new ModelReader(log);
  for (const line of linesOf(bytes, file)) {
    log.attempt(() => reader.read(line));
    checkLimit(
      line.place,
      Math.max(reader.model.vertices.length, reader.model.polygons.length),
      LIMITS.modelRows,
      'vertices or polygons',
    );
  }
  if (reader.model.polygons.length === 0 && !log.failed)
    log.error({ file }, 'this model has no polygons; is the file cut off?');
  return reader.model;
}

class ModelReader {
  readonly model: Model = { vertices: [], polygons: [] };
  private readonly textures: (string | undefined)[] = [];
  private part = this.newPart();
  private readRow?: (line: Line) => void;

  constructor(private readonly log: ProblemLog) {}

  read(line: Line): void {
    const { key, words, place } = line;
    if (/^\d+$/.test(key) && this.readRow) this.readRow(line);
    else if (key === 'OBJECT') [this.part, this.readRow] = [this.newPart(), undefined];
    else if (key === 'VERTICES') this.readRow = (row) => this.readVertex(row);
    else if (key === 'TRIANGLES' || key === 'QUADS')
      this.readRow = (row) => this.readPolygon(row, key === 'QUADS' ? 4 : 3);
    else if (key === 'TEXTURE') this.readTextureLine(line);
    else if (key === 'PALETTE') this.model.palette = fileOf(line) || undefined;
    else if (!['3DO', '3DONAME', 'OBJECTS', 'POLYGONS', 'TEXTURES'].includes(key))
      this.log.warn(
        place,
        `"${words[0]}" means nothing here, so the line is skipped; start it with # to make it a comment`,
      );
  }

  private newPart(): {
    firstVertex: number;
    polygons: (Polygon | undefined)[];
    texture?: string;
    uvs: number[][];
    mapped: number;
  } {
    return { firstVertex: this.model.vertices.length, polygons: [], uvs: [], mapped: 0 };
  }

  /** Four kinds of line start with this word. */
  private readTextureLine(line: Line): void {
    const second = line.words.at(1)?.toUpperCase() ?? '';
    if (second === 'VERTICES') this.readRow = (row) => this.readUv(row);
    else if (second === 'TRIANGLES' || second === 'QUADS') this.readRow = (row) => this.readMapping(row);
    else if (!/^-?\d+$/.test(second)) this.textures.push(/^(<|$)/.test(second) ? undefined : fileOf(line));
    // Models without any texture often say 0 instead of -1.
    else if (Number(second) >= 0 && this.textures.length > 0)
      this.part.texture = this.textures[indexAt(line, 1, this.textures.length, 'texture')];
  }

  private readVertex(row: Line): void {
    // A bad row keeps its place, so that it does not make errors of the rows after it.
    const vertex: Vec3 = [0, 0, 0];
    this.model.vertices.push(vertex);
    for (const axis of [0, 1, 2]) vertex[axis] = numberAt(row, 1 + axis, 'x, y and z');
  }

  private readUv(row: Line): void {
    const uv = [0, 0];
    this.part.uvs.push(uv);
    for (const axis of [0, 1]) uv[axis] = Math.min(Math.max(numberAt(row, 1 + axis, 'u and v'), 0), 1);
  }

  private readPolygon(row: Line, sides: number): void {
    const { model, part } = this;
    const at = part.polygons.push(undefined) - 1;
    const count = model.vertices.length - part.firstVertex;
    const corners = Array.from(
      { length: sides },
      (_, corner) => part.firstVertex + indexAt(row, 1 + corner, count, 'vertex'),
    );
    const colour = indexAt(row, 1 + sides, PALETTE_COLOURS, 'colour');
    const word = row.words.at(2 + sides)?.toUpperCase() ?? 'FLAT';
    const shading = SHADINGS.find((kind) => kind === word);
    if (!shading)
      this.log.warnOnce(row.place, `the shading ${word} is drawn as FLAT; use one of ${SHADINGS.join(', ')}`);
    model.polygons.push((part.polygons[at] = { corners, colour, shading: shading ?? 'FLAT', texture: part.texture }));
  }

  private readMapping(row: Line): void {
    const { polygons, uvs } = this.part;
    const at = this.part.mapped++;
    if (at >= polygons.length) throw inputError(row.place, `there is no polygon ${at} for this row; remove it`);
    const polygon = polygons[at];
    if (polygon)
      polygon.uvs = polygon.corners.map((_, corner) => uvs[indexAt(row, 1 + corner, uvs.length, 'texture vertex')]);
  }
}
