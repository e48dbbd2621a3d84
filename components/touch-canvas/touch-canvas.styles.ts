import { css } from '@lit/reactive-element';

export const touchCanvasStyles = css`
  .editable {
    touch-action: none;
    cursor: crosshair;
    -webkit-touch-callout: none;
  }
  :host(:disabled) {
    opacity: 0.5;
  }
  [part='touch'] {
    position: absolute;
    left: -22px;
    top: -22px;
    box-sizing: border-box;
    width: 44px;
    height: 44px;
    border: 2px solid #fff;
    border-radius: 50%;
    background: #4f7cff44;
    box-shadow: 0 0 0 2px #4f7cff;
    pointer-events: none;
  }
`;
