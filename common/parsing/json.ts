// Browsers word their JSON errors differently, some give no position, and some quote the text, which may hold an access
// token. So after a failure the text is walked again here, to say what is wrong and where.

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
// eslint-disable-next-line no-control-regex
const PLAIN_LETTERS = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Throws at the first fault. It keeps its own stack, so no depth is too great. */
function check(text: string): void {
  let at = 0;
  const closers: string[] = [];
  const fail = (problem: string): never => {
    const lines = text.slice(0, at).split('\n');
    throw new SyntaxError(`${problem} on line ${lines.length}, column ${lines.at(-1)!.length + 1}`);
  };
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const take = (letter: string): boolean => {
    skip(SPACE);
    if (text[at] !== letter) return false;
    at++;
    return true;
  };
  const expected = (what: string): never => {
    if (at >= text.length) return fail('the text ends too soon');
    return fail(
      /^\/[/*]/.test(text.slice(at, at + 2))
        ? 'there is a comment, which JSON does not allow,'
        : `${what} was expected`,
    );
  };
  const takeString = (): boolean => {
    if (!take('"')) return false;
    do skip(PLAIN_LETTERS);
    while (skip(ESCAPE));
    if (text[at] !== '"') fail(text[at] === '\\' ? 'there is a bad escape' : 'a string is not closed');
    at++;
    return true;
  };
  const takeName = (): void => {
    if (!takeString()) expected('a name in double quotes');
    if (!take(':')) expected('a colon');
  };
  /** Reads a value, or opens the lists and objects that lead to one. */
  const startValue = (): void => {
    for (;;) {
      const closer = take('[') ? ']' : take('{') ? '}' : undefined;
      if (!closer) return void (takeString() || skip(LITERAL) || expected('a value'));
      if (take(closer)) return;
      closers.push(closer);
      if (closer === '}') takeName();
    }
  };

  startValue();
  for (let closer; (closer = closers.at(-1));) {
    if (take(closer)) {
      closers.pop();
      continue;
    }
    if (!take(',')) expected(`a comma or ${closer}`);
    const comma = at - 1;
    if (take(closer)) {
      at = comma;
      fail('there is a trailing comma');
    }
    if (closer === '}') takeName();
    startValue();
  }
  skip(SPACE);
  if (at < text.length) expected('the end');
}

/** `JSON.parse`, with a `SyntaxError` that gives the reason and the position, and none of the text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    check(text);
    throw error;
  }
}
