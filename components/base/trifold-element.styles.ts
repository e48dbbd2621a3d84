import { css } from 'lit';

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
  }
  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }
`;
