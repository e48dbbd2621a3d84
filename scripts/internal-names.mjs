// Renames the properties that no page can know of to `$a`, `$b` and so on. It makes the scripts smaller, and it leaves
// plain names such as `world` or `prepare` free for a game's own subclasses of the nodes.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { openProgram } from './program.mjs';
import { ROOT } from './run.mjs';

/** Their objects pass between threads, or between scripts that may be of different releases. */
const SHARED_FILES = /\/(workers|common|feeds)\/|\/(frame-loop|backend|device|gpu-picture|watch-frames)\.ts$/;
/** The browser calls these by name, though its type declarations do not list them. */
const BROWSER_HOOK = /Callback$/;
const LETTERS = 'etnrisoalcudhfpgmvybwxkjqzETNRISOALCUDHFPGMVYBWXKJQZ';

function walk(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

const isPrivate = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
const declaresMember = (node) =>
  ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent ?? node);

function collectMembers(source, names, skips = () => false) {
  walk(source, (node) => declaresMember(node) && node.name?.text && !skips(node) && names.add(node.name.text));
}

/** Whether a name is used where no type declares it: on parsed data, say, or as the key of a table. */
function isUndeclared(node, checker) {
  const lacks = (type, name) =>
    !type ||
    ![type, ...(type.types ?? [])].some((one) => checker.getPropertyOfType(one, name ?? '')?.declarations?.length);
  if (ts.isPropertyAccessExpression(node)) return !checker.getSymbolAtLocation(node.name)?.declarations?.[0]?.name;
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
    return lacks(checker.getTypeAtLocation(node.parent), (node.propertyName ?? node.name).text);
  if (node.parent && ts.isObjectLiteralExpression(node.parent) && node.name)
    return lacks(checker.getContextualType(node.parent), node.name.text);
  return false;
}

/** Options for esbuild. The public types must have been built. */
export function renamingOptions() {
  const { checker, sources, libraries } = openProgram();
  const [declared, kept, uses] = [new Set(), new Set(), new Map()];
  for (const library of libraries) collectMembers(library, kept);
  for (const file of readdirSync(`${ROOT}/dist`, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const text = readFileSync(`${ROOT}/dist/${file}`, 'utf8');
    collectMembers(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true), kept, isPrivate);
  }
  for (const source of sources) {
    collectMembers(source, SHARED_FILES.test(source.fileName.slice(ROOT.length - 1)) ? kept : declared);
    walk(source, (node) => {
      if (ts.isIdentifier(node)) uses.set(node.text, (uses.get(node.text) ?? 0) + 1);
      // A name in quotes may be a key, and a decorator is given its member's name that way.
      if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent))
        for (const key of node.text.split('.')) kept.add(key);
      if (ts.isDecorator(node)) kept.add(node.parent.name.text);
      if (isUndeclared(node, checker)) kept.add((node.propertyName ?? node.name).text);
    });
  }
  const names = [...declared]
    .filter((name) => /^\w+$/.test(name) && !kept.has(name) && !BROWSER_HOOK.test(name))
    .sort((a, b) => uses.get(b) - uses.get(a));
  const short = (i) =>
    (i < LETTERS.length ? '$' : short(Math.floor(i / LETTERS.length) - 1)) + LETTERS[i % LETTERS.length];
  return {
    mangleProps: new RegExp(`^(${names.join('|')})$`),
    mangleCache: Object.fromEntries(names.map((name, i) => [name, short(i)])),
  };
}
