import { decodeEntities } from '../../../common/parsing/entities.js';
import type { XmlElement } from '../../../common/parsing/xml.js';
import { imagesAmong } from './body-images.js';
import { htmlToText, readHtml, type Tag } from './html.js';
import { webUrl, type PhotoPage, type StreamPhoto } from './photo.js';
import { photosOfPost, pixelsIn, type Mention, type Rendition } from './post-photos.js';

/** The smallest of several sizes of one picture is no wider than this, and each is this much wider than the last. */
const MAX_SMALLEST_SIZE_PX = 640;
const MIN_SIZE_STEP = 1.2;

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

/** Gives every element an absolute `xml:base`, its own or its ancestors'. */
function inheritBase(element: XmlElement, outer: string): void {
  const base = webUrl(element.attributes['xml:base'], outer) ?? outer;
  element.attributes['xml:base'] = base;
  for (const child of element.children) inheritBase(child, base);
}

const baseOf = ({ attributes }: XmlElement): string => attributes['xml:base']!;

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

function urlOf(element: XmlElement | undefined): string | undefined {
  if (!element) return undefined;
  const { url, href, src } = element.attributes;
  return webUrl(url ?? href ?? src ?? textOf([...childrenNamed(element, 'url'), element]), baseOf(element));
}

function isImage(element: XmlElement): boolean {
  const { url, href = url, type, medium } = element.attributes;
  return !!href && (medium ? medium === 'image' : type ? type.startsWith('image/') : !OTHER_MEDIA.test(href));
}

/** `elements` are sizes of one picture. `around` is the group that holds them, if any. */
function mentionOf(elements: XmlElement[], around: XmlElement[] = []): Mention {
  const about = (name: string): string | undefined =>
    textOf([...elements, ...around].flatMap((one) => childrenNamed(one, name)));
  const renditions = elements.flatMap((element): Rendition[] => {
    const [url, { width, height }] = [urlOf(element), element.attributes];
    return url ? [{ url, width: pixelsIn(width) || undefined, height: pixelsIn(height) || undefined }] : [];
  });
  return {
    renditions,
    alt: htmlToText(about('media:description')).trim(),
    credit: decodeEntities(about('media:credit') ?? ''),
    // WordPress marks its authors' avatars so.
    isDecoration: about('media:category') === 'author',
  };
}

/** Some feeds list one picture's sizes with no group round them. They have one shape and caption, and grow in steps. */
function areSizesOfOne(contents: Mention[]): boolean {
  const sizes = contents.flatMap(({ renditions }) => renditions).sort((a, b) => a.width! - b.width!);
  if (sizes.length < 2 || !sizes.every(({ width }) => width) || sizes[0].width! > MAX_SMALLEST_SIZE_PX) return false;
  const shapes = sizes.map(({ width, height }) => height! / width!);
  // With no heights to go by, two widths are as likely to be two photos.
  const haveOneShape =
    shapes.every((shape) => Math.abs(shape / shapes[0] - 1) < 0.02) || (sizes.length > 2 && shapes.every(Number.isNaN));
  const growInSteps = sizes.every(({ width }, i) => !i || width! >= MIN_SIZE_STEP * sizes[i - 1].width!);
  return (
    haveOneShape && growInSteps && contents.every(({ alt, isDecoration }) => alt === contents[0].alt && !isDecoration)
  );
}

function mediaOf(item: XmlElement): Mention[] {
  const imagesIn = (parent: XmlElement): XmlElement[] => childrenNamed(parent, 'media:content').filter(isImage);
  const contents = imagesIn(item).map((content) => mentionOf([content]));
  const enclosures = [...childrenNamed(item, 'enclosure'), ...linksOf(item, 'enclosure')].filter(isImage);
  return [
    ...childrenNamed(item, 'media:group').map((group) => mentionOf(imagesIn(group), [group])),
    ...(areSizesOfOne(contents) ? [mentionOf(imagesIn(item))] : contents),
    ...enclosures.map((enclosure) => mentionOf([enclosure])),
  ];
}

/** Atom may hold a body as elements, not as text. */
function* tagsIn({ children }: XmlElement): Generator<Tag> {
  for (const child of children) {
    const src = child.attributes.src && webUrl(child.attributes.src, baseOf(child));
    yield { name: child.name, attributes: { ...child.attributes, ...(src && { src }) } };
    yield* tagsIn(child);
    yield { name: `/${child.name}`, attributes: {} };
  }
}

function bodyImagesOf(item: XmlElement): Mention[] {
  return childrenNamed(item, 'encoded', 'content', 'description', 'summary').flatMap((body) =>
    imagesAmong([...readHtml(body.text), ...tagsIn(body)], baseOf(body)),
  );
}

function photosOf(item: XmlElement, feedCredit: string | undefined): StreamPhoto[] {
  if (textOf(descendants(item, 'media:rating')) === 'adult' || textOf(descendants(item, 'media:adult')) === 'true')
    return [];
  const thumbnails = [mentionOf(descendants(item, 'media:thumbnail')), mentionOf(childrenNamed(item, 'image'))];
  const license = textOf([
    ...descendants(item, 'media:license'),
    ...descendants(item, 'media:copyright'),
    ...childrenNamed(item, 'rights'),
  ]);
  const credit = textOf(descendants(item, 'media:credit')) ?? authorOf(item) ?? feedCredit;
  // Text in a CDATA section still has its entities.
  const caption = {
    credit: credit && decodeEntities(credit),
    license: license && decodeEntities(license),
    alt: htmlToText(textOf(childrenNamed(item, 'title'))),
    link: urlOf(linksOf(item, 'alternate')[0] ?? childrenNamed(item, 'link').find(({ text }) => text.trim())),
  };
  const description = htmlToText(textOf(childrenNamed(item, 'media:description'))).trim();
  const mentions = [
    ...mediaOf(item),
    ...bodyImagesOf(item),
    ...thumbnails.map((one) => ({ ...one, isThumbnail: true })),
  ];
  return photosOfPost(mentions, { ...caption, alt: description || caption.alt });
}

/** Reads RSS or Atom. Gives nothing for other XML. */
export function readXmlFeed(root: XmlElement, url: string): PhotoPage | undefined {
  simplifyNames(root, ['media']);
  if (!['rss', 'RDF', 'feed'].includes(root.name)) return undefined;
  const [channel = root] = childrenNamed(root, 'channel');
  inheritBase(root, url);
  const credit = authorOf(channel) ?? textOf(childrenNamed(channel, 'title'));
  const items = [...descendants(root, 'item'), ...childrenNamed(root, 'entry')];
  return { photos: items.flatMap((item) => photosOf(item, credit)), next: urlOf(linksOf(channel, 'next')[0]) };
}
