import { css } from '@lit/reactive-element';

export const baseStyles = css`
  :host {
    display: block;
    position: relative;
    overflow: hidden;
    width: 300px;
    }
  /* A natural height, not a set one, so that a page's aspect-ratio works. Firefox misplaces contain-intrinsic-size. */
  :host::before {
    content: '';
    display: block;
    height: 150px;
  }
  :host([hidden]) {
    display: none;
  }
  .surface {
    position: absolute;
    inset: 0;
    writing-mode: horizontal-tb;
    overflow: clip;
    outline: none;
    user-select: none;
    -webkit-user-select: none;
  }
  /* Drawn over the canvas, in two tones so that it shows on any picture. */
  .surface:focus-visible::before {
    content: '';
    position: absolute;
    inset: 0;
    box-shadow: inset 0 0 0 2px #fff, inset 0 0 0 4px #1a56db;
    pointer-events: none;
  }
  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }
`;
