// Reads the source's JSDoc comments.
import ts from 'typescript';

const oneLine = (comment) => ts.getTextOfJSDocComment(comment)?.replace(/\s+/g, ' ').trim() ?? '';

export const descriptionOf = (node) => oneLine(ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.comment);

export const tagsOf = (node, name) =>
  ts
    .getJSDocTags(node)
    .filter(({ tagName }) => tagName.text === name)
    .map(({ comment }) => oneLine(comment));

export const isInternal = (node) => tagsOf(node, 'internal').length > 0;

export const isHidden = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;

/** The call of one of these decorators on a member. */
export function decoratorOf(member, ...names) {
  const calls = (ts.canHaveDecorators(member) && ts.getDecorators(member)?.map(({ expression }) => expression)) || [];
  return calls.find((call) => names.includes(call.expression?.getText()));
}

/** A member's default as source text: from its `@default`, its decorator, or a literal that it starts as. */
export function defaultOf(member) {
  const value =
    decoratorOf(member, 'layoutField', 'numberField', 'field', 'setting')?.arguments[0] ?? member.initializer;
  const literal = value?.getText().match(/^(-?[\d.]+|'.*'|true|false|Infinity|\[\])$/)?.[0];
  return tagsOf(member, 'default')[0] ?? literal;
}
