import type { XmlElement } from '../../../common/parsing/xml.js';
import { firstImageIn, htmlToText, isRealImage } from './html.js';
import { webUrl, type PhotoPage, type StreamPhoto } from './photo.js';

const OTHER_MEDIA = /\.(mp[34]|m4[av]|og[agv]|webm|mov|wav|pdf|zip)($|[?#])/i;

/** Drops every prefix but Media RSS's, which becomes `media:` whatever the feed calls it. */
function simplifyNames(element: XmlElement, mediaPrefixes: string[]): void {
  for (const [name, value] of Object.entries(element.attributes)) {
    const declaresMedia = name.startsWith('xmlns:') && value!.includes('search.yahoo.com/mrss');
    if (declaresMedia) mediaPrefixes = [...mediaPrefixes.slice(-8), name.slice(6)];
  }
  const [prefix, local] = element.name.split(':');
  if (local) element.name = mediaPrefixes.includes(prefix) ? `media:${local}` : local;
  for (const child of element.children) simplifyNames(child, mediaPrefixes);
}

const childrenNamed = (parent: XmlElement, ...names: string[]): XmlElement[] =>
  names.flatMap((name) => parent.children.filter((child) => child.name === name));

const descendants = (parent: XmlElement, name: string): XmlElement[] =>
  parent.children.flatMap((child) => (child.name === name ? [child] : descendants(child, name)));

const textOf = (elements: XmlElement[]): string | undefined => elements.map(({ text }) => text.trim()).find(Boolean);

const linksOf = (parent: XmlElement, relation: string): XmlElement[] =>
  childrenNamed(parent, 'link').filter(({ attributes: { rel = 'alternate', href } }) => rel === relation && href);

function authorOf(parent: XmlElement): string | undefined {
  const authors = childrenNamed(parent, 'creator', 'author');
  const name = textOf([...authors.flatMap((author) => childrenNamed(author, 'name')), ...authors]);
  // RSS writes an author as "address (Name)".
  return name?.replace(/^[^\s@]+@\S+ \((.*)\)$/, '$1');
}

function isImage({ attributes: { url, href = url, type, medium } }: XmlElement): boolean {
  return !!href && (medium ? medium === 'image' : type ? type.startsWith('image/') : !OTHER_MEDIA.test(href));
}

const widest = (choices: XmlElement[]): XmlElement[] =>
  choices
    .filter(isImage)
    .sort((a, b) => Number(b.attributes.width ?? 0) - Number(a.attributes.width ?? 0))
    .slice(0, 1);

function imageInBody(item: XmlElement): string | undefined {
  const bodies = childrenNamed(item, 'encoded', 'content', 'description', 'summary');
  const asXhtml = (body: XmlElement): string | undefined =>
    descendants(body, 'img').find(({ attributes }) => isRealImage(attributes))?.attributes.src;
  return bodies.map((body) => firstImageIn(body.text) ?? asXhtml(body)).find(Boolean);
}

function photosOf(item: XmlElement, feedCredit: string | undefined, base: string): StreamPhoto[] {
  if (textOf(descendants(item, 'media:rating')) === 'adult' || textOf(descendants(item, 'media:adult')) === 'true')
    return [];
  // A group holds one picture in several sizes.
  const groups = childrenNamed(item, 'media:group').flatMap((group) => widest(childrenNamed(group, 'media:content')));
  const best = [
    [...groups, ...childrenNamed(item, 'media:content').filter(isImage)],
    [...childrenNamed(item, 'enclosure'), ...linksOf(item, 'enclosure')].filter(isImage),
    widest(descendants(item, 'media:thumbnail')),
  ].find(({ length }) => length);
  const urls = best?.map(({ attributes }) => attributes.url ?? attributes.href) ?? [imageInBody(item)];
  const caption = {
    credit: textOf(descendants(item, 'media:credit')) ?? authorOf(item) ?? feedCredit,
    license: textOf([
      ...descendants(item, 'media:license'),
      ...descendants(item, 'media:copyright'),
      ...childrenNamed(item, 'rights'),
    ]),
    alt: htmlToText(textOf(childrenNamed(item, 'title'))),
    link: webUrl(linksOf(item, 'alternate')[0]?.attributes.href ?? textOf(childrenNamed(item, 'link')), base),
  };
  return urls.map((url) => ({ ...caption, url: webUrl(url, base) }));
}

/** Reads RSS or Atom. Gives nothing for other XML. */
export function readXmlFeed(root: XmlElement, url: string): PhotoPage | undefined {
  simplifyNames(root, ['media']);
  if (!['rss', 'RDF', 'feed'].includes(root.name)) return undefined;
  const [channel = root] = childrenNamed(root, 'channel');
  const baseOf = ({ attributes }: XmlElement, outer: string): string => webUrl(attributes['xml:base'], outer) ?? outer;
  const base = baseOf(channel, url);
  const credit = authorOf(channel) ?? textOf(childrenNamed(channel, 'title'));
  const items = [...descendants(root, 'item'), ...childrenNamed(root, 'entry')];
  return {
    photos: items.flatMap((item) => photosOf(item, credit, baseOf(item, base))),
    next: webUrl(linksOf(channel, 'next')[0]?.attributes.href, base),
  };
}
