// Reads the elements' classes into a Custom Elements Manifest. The stock analyzer cannot follow `@setting`.
import ts from 'typescript';
import { decoratorOf, defaultOf, descriptionOf, isHidden, isInternal, tagsOf } from './jsdoc.mjs';
import { openProgram } from './program.mjs';

const kebab = (name) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

function settingOf(member) {
  const call = decoratorOf(member, 'setting');
  if (!call) return undefined;
  const [, fallback, options] = call.arguments;
  const attribute = options?.properties.find(({ name }) => name.text === 'attribute')?.initializer;
  return { attribute: attribute ? attribute.text : kebab(member.name.text), fallback };
}

function describeElement(declaration, checker) {
  const type = checker.getTypeAtLocation(declaration);
  const typeText = (found) => checker.typeToString(found, undefined, ts.TypeFormatFlags.NoTruncation);
  const nodeType = type.getProperty('node') && checker.getTypeOfSymbol(type.getProperty('node'));
  const [members, attributes] = [[], []];
  for (const symbol of type.getProperties()) {
    const [member] = symbol.declarations;
    if (
      isHidden(member) ||
      member.getSourceFile().isDeclarationFile ||
      /^[#_]|Callback$|EventListener$/.test(symbol.name)
    )
      continue;
    const setting = settingOf(member);
    // An internal setting can stand behind a public accessor of its attribute's name.
    const name = isInternal(member) ? setting?.attribute : symbol.name;
    if (!name) continue;
    const [documented] = type.getProperty(name).declarations;
    // A tag's attribute means what its node's property of that name does, and has its default.
    const mirrored = setting && nodeType?.getProperty(name)?.declarations[0];
    const description = descriptionOf(documented) || (mirrored ? descriptionOf(mirrored) : '');
    const memberType = checker.getTypeOfSymbolAtLocation(symbol, declaration);
    const entry = { name, description, type: { text: typeText(memberType) } };
    const fallback = setting?.fallback && checker.getTypeAtLocation(setting.fallback).value;
    if (fallback !== undefined) entry.default = JSON.stringify(fallback);
    else if (mirrored && defaultOf(mirrored)) entry.default = defaultOf(mirrored).replaceAll("'", '"');
    if (setting?.attribute) attributes.push({ ...entry, name: setting.attribute, fieldName: name });
    if (isInternal(member)) continue;
    if (!ts.isMethodDeclaration(member))
      members.push({
        kind: 'field',
        ...entry,
        ...(ts.isGetAccessor(member) && symbol.declarations.length === 1 && { readonly: true }),
      });
    else {
      const [signature] = memberType.getCallSignatures();
      const parameters = signature.parameters.map((one) => ({
        // A destructured parameter has no name of its own.
        name: one.name.startsWith('__') ? 'options' : one.name,
        type: { text: typeText(checker.getTypeOfSymbolAtLocation(one, member)) },
      }));
      members.push({
        kind: 'method',
        name,
        description,
        parameters,
        return: { type: { text: typeText(signature.getReturnType()) } },
      });
    }
  }
  const split = (text) => /^(?:\{(\w+)\} )?(\S+) - (.*)$/.exec(text).slice(1);
  return {
    kind: 'class',
    customElement: true,
    name: declaration.name.text,
    tagName: tagsOf(declaration, 'tag')[0],
    description: descriptionOf(declaration),
    attributes,
    members,
    events: tagsOf(declaration, 'fires')
      .map(split)
      .map(([text, name, description]) => ({ name, description, type: { text } })),
    cssParts: tagsOf(declaration, 'csspart')
      .map(split)
      .map(([, name, description]) => ({ name, description })),
  };
}

export function createManifest() {
  const { checker, sources } = openProgram();
  const modules = ['kaleido-scope', 'touch-canvas', 'sprite-stage'].map((element) => {
    const path = `dist/${element}.js`;
    const declarations = sources
      .filter(({ fileName }) => fileName.includes(`/components/${element}/`))
      .flatMap(({ statements }) =>
        statements.filter((node) => ts.isClassDeclaration(node) && tagsOf(node, 'tag').length),
      )
      .map((declaration) => describeElement(declaration, checker));
    const exports = declarations.map(({ tagName, name }) => ({
      kind: 'custom-element-definition',
      name: tagName,
      declaration: { name, module: path },
    }));
    return { kind: 'javascript-module', path, declarations, exports };
  });
  return { schemaVersion: '1.0.0', modules };
}
