// The reference page, from the Custom Elements Manifest.
import { cell, code, table } from './markdown.mjs';

function section(element, isOwn) {
  const { attributes, members, events, cssParts } = element;
  const typeOf = ({ type }) => code(type.text.replace(/ \| undefined$/, ''));
  const attributeRows = attributes
    .filter(isOwn)
    .map((one) => [code(one.name), code(one.default), cell(one.description) || typeOf(one)]);
  const memberRows = members
    .filter((member) => isOwn(member) && !attributes.some(({ fieldName }) => fieldName === member.name))
    .map((one) => [
      code(one.parameters ? `${one.name}(${one.parameters.map(({ name }) => name).join(', ')})` : one.name),
      typeOf(one.return ?? one),
      cell(one.description),
    ]);
  return (
    table(['Attribute', 'Default', 'Meaning'], attributeRows) +
    table(['Member', 'Type', 'Meaning'], memberRows) +
    table(
      ['Event', 'Type', 'Meaning'],
      events.map((one) => [code(one.name), typeOf(one), cell(one.description)]),
    ) +
    table(
      ['Part', 'Meaning'],
      cssParts.map((one) => [code(one.name), cell(one.description)]),
    )
  );
}

/** What a family has in common is listed once, under `title`. */
function family(title, elements) {
  const listOf = ({ attributes, members }) => [...attributes, ...members];
  const isCommon = ({ name, description }) =>
    elements.every((element) =>
      listOf(element).some((other) => other.name === name && other.description === description),
    );
  const own = elements.map(
    (element) =>
      `## ${code(`<${element.tagName}>`)}\n\n${element.description}\n\n${section(element, (one) => !isCommon(one))}`,
  );
  return `## ${title}\n\n${section({ ...elements[0], events: [], cssParts: [] }, isCommon)}${own.join('')}`;
}

export function referencePage({ modules }) {
  const all = modules.flatMap(({ declarations }) => declarations);
  const isTag = ({ tagName }) => tagName.startsWith('stage-');
  const atlas = all.find(({ tagName }) => tagName === 'stage-atlas');
  const page = [
    '# Elements and tags\n\nWritten by `npm run docs` from the Custom Elements Manifest. Each attribute is also a camelCase property.\n[Classes, actions and options](api.md) has the rest.\n\n',
    family(
      'All three elements',
      all.filter((element) => !isTag(element)),
    ),
    `## \`<stage-atlas>\`\n\n${atlas.description}\n\n${section(atlas, () => true)}`,
    family(
      'All tags that mirror a node',
      all.filter((element) => isTag(element) && element !== atlas),
    ),
  ];
  return `${page.join('').trim()}\n`;
}
