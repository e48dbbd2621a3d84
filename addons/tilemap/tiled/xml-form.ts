import type { XmlElement } from 'trifold-elements/extend';

type Fields = Record<string, unknown>;

const LAYER_TYPES = new Map(
  Object.entries({ layer: 'tilelayer', objectgroup: 'objectgroup', imagelayer: 'imagelayer', group: 'group' }),
);

/** The lists that JSON keeps these elements in. */
const LISTS = new Map(Object.entries({ tileset: 'tilesets', tile: 'tiles', object: 'objects' }));

function propertyOf(element: XmlElement): Fields {
  const { attributes, children, text } = element;
  if (attributes.type === 'class') return convert(element);
  if (attributes.type === 'list') return { ...attributes, value: children.map(propertyOf) };
  // Text of several lines is inside the element.
  return { value: text.replaceAll('\r\n', '\n'), ...attributes };
}

function pointsOf(text = ''): Fields[] {
  return (text.match(/\S+/g) ?? []).map((pair) => ({ x: pair.split(',')[0], y: pair.split(',')[1] }));
}

/** With no encoding, each cell is an element. */
const cellsIn = ({ children, text }: XmlElement, encoding: string | undefined): unknown =>
  encoding ? text : children.map(({ attributes }) => Number(attributes.gid ?? 0));

function dataOf(data: XmlElement): Fields {
  const { encoding, compression } = data.attributes;
  const chunks = data.children
    .filter(({ name }) => name === 'chunk')
    .map((chunk) => ({ ...chunk.attributes, data: cellsIn(chunk, encoding) }));
  return { encoding, compression, ...(chunks.length ? { chunks } : { data: cellsIn(data, encoding) }) };
}

function imageOf({ attributes: { source, width, height, trans, format = 'png' }, children }: XmlElement): Fields {
  const embedded = children[0] && `data:image/${format};base64,${children[0].text.replace(/\s/g, '')}`;
  return { image: source ?? embedded, imagewidth: width, imageheight: height, transparentcolor: trans };
}

/** The fields that an element gives its parent. */
function fieldsFrom(child: XmlElement): Fields {
  const { name, attributes, children, text } = child;
  if (name === 'properties') return { properties: children.map(propertyOf) };
  if (name === 'animation') return { animation: children.map((frame) => frame.attributes) };
  if (name === 'polygon' || name === 'polyline') return { [name]: pointsOf(attributes.points) };
  if (name === 'ellipse' || name === 'point' || name === 'capsule') return { [name]: true };
  if (name === 'text') return { text: { ...attributes, text } };
  if (name === 'image') return imageOf(child);
  if (name === 'data') return dataOf(child);
  return name === 'tileoffset' ? { tileoffset: attributes } : {};
}

function convert({ name, attributes, children }: XmlElement): Fields {
  const fields: Fields = { ...attributes };
  const addTo = (list: string, member: Fields): void => {
    if (!Array.isArray(fields[list])) fields[list] = [];
    (fields[list] as Fields[]).push(member);
  };
  for (const child of children) {
    const isOnlyOne = name === 'template' || (name === 'tile' && child.name === 'objectgroup');
    if (isOnlyOne) fields[child.name] = convert(child);
    else if (LAYER_TYPES.has(child.name)) addTo('layers', { ...convert(child), type: LAYER_TYPES.get(child.name) });
    else if (LISTS.has(child.name)) addTo(LISTS.get(child.name)!, convert(child));
    else Object.assign(fields, fieldsFrom(child));
  }
  return fields;
}

/** A map, a tileset or a template, as Tiled would have written it in JSON, except that numbers are still text. */
export const fromXml = (root: XmlElement): Fields => ({ ...convert(root), type: root.name });
