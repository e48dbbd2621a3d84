import { css } from '@lit/reactive-element';

export const stageStyles = css`
  .overlay {
    position: absolute;
    inset: 0;
    overflow: clip;
    pointer-events: none;
  }
  .overlay > * {
    position: absolute;
    left: 0;
    top: 0;
    box-sizing: border-box;
    margin: 0;
    border: 0;
    border-radius: 10px;
    transform-origin: 0 0;
  }
  .overlay > :focus-visible {
    outline: 2px solid #fff;
    box-shadow: 0 0 0 4px #1a56db;
  }
  button {
    padding: 0;
    background: none;
    font-size: 0;
  }
  input {
    padding: 0 12px;
    font: 18px system-ui, sans-serif;
    color: #111;
    background: #fff;
    pointer-events: auto;
  }
  [part='progress'] {
    position: absolute;
    inset: calc(50% - 4px) 30%;
    height: 8px;
    overflow: hidden;
    border-radius: 4px;
    background: #8885;
    pointer-events: none;
    /* A quick load shows no bar at all. */
    animation: appear 0.2s 0.15s backwards;
  }
  [part='progress-bar'] {
    height: 100%;
    border-radius: inherit;
    background: currentColor;
    transition: width 0.15s;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
`;
