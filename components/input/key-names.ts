import { warnOnce } from '../../common/warn.js';

const CODES_BY_NAME = new Map(
  Object.entries({
    ' ': 'Space',
    ...Object.fromEntries(['Up', 'Down', 'Left', 'Right'].map((way) => [way.toLowerCase(), `Arrow${way}`])),
    ...Object.fromEntries(['Shift', 'Control', 'Alt', 'Meta'].map((key) => [key.toLowerCase(), `${key}Left`])),
    ctrl: 'ControlLeft',
    esc: 'Escape',
    return: 'Enter',
    spacebar: 'Space',
  }),
);

function likelyCode(name: string): string | undefined {
  if (/^[a-z]$/i.test(name)) return `Key${name.toUpperCase()}`;
  if (/^\d$/.test(name)) return `Digit${name}`;
  const hasWrongCase = /^[a-z]+$|^[A-Z]{2,}$/.test(name);
  return (
    CODES_BY_NAME.get(name.toLowerCase()) ??
    (hasWrongCase ? name[0].toUpperCase() + name.slice(1).toLowerCase() : undefined)
  );
}

/** Other engines name a key by its letter, which would never be down here. */
export function checkKeyCode(code: string): void {
  const name = String(code);
  const likely = likelyCode(name);
  if (likely || !/^[A-Z]\w+$/.test(name))
    warnOnce(`No key has the code "${name}". Use ${likely ? `"${likely}"` : 'a KeyboardEvent.code, such as "KeyW"'}.`);
}
