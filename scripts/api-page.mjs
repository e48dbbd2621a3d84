// docs/api.md, from what api-model.mjs reads.
import { cell, code, table } from './markdown.mjs';

const byName = (a, b) => a.name.localeCompare(b.name, 'en');
const linkTo = (name, api) =>
  api.some((one) => one.name === name && one.members && !one.tag && name !== 'NodeTag')
    ? `[${code(name)}](#${name.toLowerCase()})`
    : code(name);
const formsOf = ({ name, signatures = [name] }) => signatures.map(code).join('<br>');

const originOf = (entry) =>
  !entry || ['trifold', 'frame-writer'].includes(entry) ? '' : `From \`trifold-elements/${entry}\`.`;

function section({ name, kind, description, bases, signatures = [], members, isValue, entry }, api) {
  const facts = [
    description,
    bases.length && `It extends ${bases.map((base) => linkTo(base, api)).join(' and ')}.`,
    kind === 'class' && entry && !isValue && 'It is exported as a type only.',
    originOf(entry),
  ];
  const rows = members.map((member) => [
    formsOf(member),
    code(member.type) + (member.isReadOnly && kind === 'class' ? ', read-only' : ''),
    code(member.default),
    cell(member.description),
  ]);
  const parts = [
    `### ${code(name)}`,
    facts.filter(Boolean).join(' '),
    isValue && signatures.map((one) => `\`${one}\``).join('<br>'),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n\n${table(['Member', 'Type', 'Default', 'Meaning'], rows)}`;
}

export function apiPage(api) {
  const of = (kind) => api.filter((one) => one.kind === kind).sort(byName);
  const isAction = ({ type, entry }) => type === 'Action' && entry !== 'extend';
  const functions = (list, hasType) =>
    table(
      ['Function', 'Gives', 'Meaning'],
      list.map((one) => [
        formsOf(one),
        hasType ? code(one.type) : '',
        cell(`${one.description} ${originOf(one.entry)}`.trim()),
      ]),
    );
  // The elements' own members are in the reference of tags.
  const classes = of('class').filter(({ tag, name }) => !tag && name !== 'TrifoldElement' && name !== 'NodeTag');
  const page = [
    '# Classes, actions and options\n\nWritten by `npm run docs` from the types. The elements and tags have [a page of their own](reference.md).\n\n',
    '## Actions\n\nEach gives an [`Action`](#action). A `duration` is in seconds, and "it" is the node that runs the action.\n\n',
    functions(of('function').filter(isAction), false),
    '## Other functions\n\n',
    functions(
      of('function').filter((one) => !isAction(one)),
      true,
    ),
    '## Classes\n\n',
    ...classes.map((one) => section(one, api)),
    '## Options and other objects\n\n',
    ...of('interface')
      .filter(({ name }) => !name.endsWith('Events'))
      .map((one) => section(one, api)),
    '## Other types\n\n',
    table(
      ['Type', 'Is', 'Meaning'],
      of('type').map((one) => [code(one.name), code(one.type), cell(one.description)]),
    ),
  ];
  return `${page.join('').trim()}\n`;
}
