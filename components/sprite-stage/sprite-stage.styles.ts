import { css } from 'lit';

export const stageStyles = css`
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
