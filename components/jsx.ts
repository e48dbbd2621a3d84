// Types for the tags in React's JSX: import type {} from 'trifold-elements/jsx'.
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { KaleidoScopeEvents, SpriteStageEvents, StageTagEvents, TouchCanvasEvents } from './index.js';

type Kebab<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : '';

/** The properties that an element adds to `HTMLElement`, methods aside. */
type OwnKeys<Element> = {
  [Key in keyof Element]: Key extends keyof HTMLElement
    ? never
    : Element[Key] extends (...args: never) => unknown
      ? never
      : Key;
}[keyof Element];

/** React 19 sets a property where there is one, and adds a listener for `on` and an event's exact name. */
type Props<Element, Events> = Omit<DetailedHTMLProps<HTMLAttributes<Element>, Element>, OwnKeys<Element>> & {
  [Key in OwnKeys<Element> as Key | Kebab<Key>]?: Element[Key] | (boolean extends Element[Key] ? '' : string);
} & { [Type in keyof Events & string as `on${Type}`]?: (event: Events[Type]) => unknown };

type Tags = HTMLElementTagNameMap;

export type TrifoldIntrinsicElements = {
  'kaleido-scope': Props<Tags['kaleido-scope'], KaleidoScopeEvents>;
  'touch-canvas': Props<Tags['touch-canvas'], TouchCanvasEvents>;
  'sprite-stage': Props<Tags['sprite-stage'], SpriteStageEvents>;
} & { [Tag in keyof Tags & `stage-${string}`]: Props<Tags[Tag], StageTagEvents> } & {
  [Tag in keyof Tags & 'page-confetti']: Props<Tags[Tag], object> & { count?: number | string; colors?: string };
};

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface IntrinsicElements extends TrifoldIntrinsicElements {}
  }
}
