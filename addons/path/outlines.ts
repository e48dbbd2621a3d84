// The polygons that a path's fill and stroke cover. Each result is good until the next call.
import { Dasher } from './dasher.js';
import { Edges } from './edges.js';
import { flatten } from './polyline.js';
import type { Segments } from './segments.js';
import { Stroker } from './stroker.js';
import type { StrokeStyle } from './style.js';

const [edges, stroker, dasher] = [new Edges(), new Stroker(), new Dasher()];

export function fillOutline(segments: Segments, tolerance: number): Edges {
  flatten(segments, tolerance, edges.clear());
  return edges;
}

export function strokeOutline(segments: Segments, style: StrokeStyle, tolerance: number): Edges {
  stroker.begin(edges.clear(), style, tolerance);
  flatten(segments, tolerance, style.dash.length ? dasher.begin(stroker, style.dash, style.dashOffset) : stroker);
  return edges;
}
