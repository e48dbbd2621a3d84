import { css } from '@lit/reactive-element';

export const kaleidoStyles = css`
  [part~='ribbon'],
  button {
    color: #fff;
    background: rgb(16 12 28 / 0.78);
  }
  [part~='ribbon'] {
    position: absolute;
    left: 0;
    bottom: 16px;
    box-sizing: border-box;
    max-width: calc(100% - 16px);
    padding: 9px 20px 9px 16px;
    border-radius: 0 19px 19px 0;
    font: 500 14px/20px system-ui, sans-serif;
    translate: calc((var(--shown) - 1) * 100%);
    overflow-wrap: anywhere;
  }
  [part~='ribbon']:has(~ [part='controls']) {
    max-width: calc(100% - 120px);
  }
  [part='tag'] {
    margin-inline-end: 0.5em;
    color: #ffd68a;
  }
  [part='license'] {
    margin-inline-start: 0.5em;
    font-size: 0.85em;
    opacity: 0.8;
  }
  a {
    color: inherit;
    text-decoration-color: #fff6;
    text-underline-offset: 3px;
  }
  [part='controls'] {
    position: absolute;
    right: 16px;
    bottom: 15px;
    display: flex;
    gap: 8px;
  }
  button {
    width: 40px;
    height: 40px;
    padding: 8px;
    border: 0;
    border-radius: 50%;
    cursor: pointer;
  }
  button:hover {
    background: rgb(16 12 28);
  }
  :focus-visible {
    outline: 2px solid #fff;
    box-shadow: 0 0 0 4px #000;
  }
  .interactive {
    touch-action: none;
    cursor: grab;
  }
  .interactive:active {
    cursor: grabbing;
  }
  .drop-target::after {
    content: '';
    position: absolute;
    inset: 10px;
    border: 3px dashed #fff;
    border-radius: 12px;
    background: #0004;
  }
  button::before {
    content: '';
    display: block;
    height: 24px;
    background: currentColor;
    forced-color-adjust: none;
    clip-path: path('M7 5.5h3.5v13H7zM13.5 5.5H17v13h-3.5z');
  }
  [part~='play']::before {
    clip-path: path('M8 5.5v13l11-6.5z');
  }
  [part~='next']::before {
    clip-path: path('M6 6v12l9-6zM15.5 6H18v12h-2.5z');
  }
`;
