import { html, nothing, type TemplateResult } from 'lit';

const ICONS = {
  Play: 'M8 5.5v13l11-6.5z',
  Pause: 'M7 5.5h3.5v13H7zM13.5 5.5H17v13h-3.5z',
  Next: 'M6 6v12l9-6zM15.500 6H18v12h-2.500z',
};

function button(label: keyof typeof ICONS, onClick: () => void): TemplateResult {
  return html`<button type="button" part="button ${label.toLowerCase()}" aria-label=${label} @click=${onClick}>
    <svg viewBox="0 0 24 24" aria-hidden="true"><path d=${ICONS[label]} /></svg>
  </button>`;
}

export function renderControls(player: { paused: boolean; next(): void }, withNext: boolean): TemplateResult {
  return html`<div part="controls">
    ${button(player.paused ? 'Play' : 'Pause', () => (player.paused = !player.paused))}
    ${withNext ? button('Next', () => player.next()) : nothing}
  </div>`;
}
