import type { Point } from 'trifold-elements/sprite-stage/no-tags';
import { turn } from '../../shared/affine.js';
import type { Shape } from '../types.js';
import { classOf, flagOf, listOf, numberOf, propertiesOf, textOf, type Fields } from './fields.js';

const ELLIPSE_POINTS = 24;

function kindOf(fields: Fields): Shape['shape'] {
  if (fields.gid) return 'tile';
  const listed = (['text', 'polygon', 'polyline'] as const).find((kind) => fields[kind]);
  return listed ?? (['ellipse', 'capsule', 'point'] as const).find((kind) => flagOf(fields[kind])) ?? 'rectangle';
}

export const cornersOf = (x: number, y: number, width: number, height: number): Point[] => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
];

/** A box whose corners are quarters of an ellipse. */
function rounded(width: number, height: number, radiusX: number, radiusY: number): Point[] {
  return Array.from({ length: ELLIPSE_POINTS }, (_, i) => {
    const { x, y } = turn({ x: 1, y: 0 }, (360 * (i + 0.5)) / ELLIPSE_POINTS);
    return {
      x: (x > 0 ? width - radiusX : radiusX) + radiusX * x,
      y: (y > 0 ? height - radiusY : radiusY) + radiusY * y,
    };
  });
}

/** From its position, before it is turned. */
function outlineOf(fields: Fields, shape: Shape['shape'], width: number, height: number): Point[] {
  if (shape === 'polygon' || shape === 'polyline')
    return listOf(fields[shape]).map((point) => ({ x: numberOf(point, 'x'), y: numberOf(point, 'y') }));
  if (shape === 'point') return [{ x: 0, y: 0 }];
  if (shape === 'ellipse') return rounded(width, height, width / 2, height / 2);
  const radius = Math.min(width, height) / 2;
  return shape === 'capsule' ? rounded(width, height, radius, radius) : cornersOf(0, 0, width, height);
}

/** `project` takes the file's measures to pixels, which differ on an isometric map. */
export function readShape(fields: Fields, project: (point: Point) => Point = (point) => point): Shape {
  const [x, y, width, height, rotation] = ['x', 'y', 'width', 'height', 'rotation'].map((name) =>
    numberOf(fields, name, 0),
  );
  const shape = kindOf(fields);
  const position = project({ x, y });
  const points = outlineOf(fields, shape, width, height).map((point) => {
    // Text stands up, where other shapes lie on the ground.
    const seen =
      shape === 'text'
        ? { x: position.x + point.x, y: position.y + point.y }
        : project({ x: x + point.x, y: y + point.y });
    const turned = turn({ x: seen.x - position.x, y: seen.y - position.y }, rotation);
    return { x: position.x + turned.x, y: position.y + turned.y };
  });
  const about = { name: textOf(fields.name), class: classOf(fields), properties: propertiesOf(fields) };
  return { ...about, shape, ...position, width, height, rotation, points };
}

/** What an object leaves unsaid, it takes from its template. */
export function withTemplate(own: Fields, template: Fields): Fields {
  const said = Object.entries(own).filter(([, value]) => value !== undefined);
  const hasOwnShape = kindOf(own) !== 'rectangle';
  const noShape = { polygon: undefined, polyline: undefined, ellipse: undefined, capsule: undefined, point: undefined };
  return {
    ...template,
    ...(hasOwnShape && noShape),
    ...Object.fromEntries(said),
    properties: { ...propertiesOf(template), ...propertiesOf(own) },
  };
}
