// Everything that a page's code can name or be given, read from the source: the exports, and the types that they use.
import ts from 'typescript';
import { ADDONS, MODULES } from './entries.mjs';
import { defaultOf, descriptionOf, isHidden, isInternal, tagsOf } from './jsdoc.mjs';
import { openProgram } from './program.mjs';

const DOCUMENTED_ENTRIES = ['trifold', 'frame-writer', 'extend', ...Object.keys(ADDONS)];

const isOurs = (node) => !node.getSourceFile().isDeclarationFile;
const isPublic = (node) => !isInternal(node) && !isHidden(node) && !/^[#[$]/.test(node.name?.getText() ?? '');
const tidy = (text) =>
  text
    .replace(/\s+/g, ' ')
    .replace(/([([]) /g, '$1')
    .replace(/[,;] ([)\]}])/g, ' $1')
    .replace(/ ([)\]])/g, '$1')
    .replace(/^\| /, '');
/** A function with overloads is known by those, not by the one that implements them. */
const signaturesIn = (declarations) => declarations.filter((one) => declarations.length === 1 || !one.body);

class ApiReader {
  #checker;
  /** Grows while it is read, as types lead to others. */
  #wanted = new Map();

  constructor() {
    const { checker, sources } = openProgram();
    this.#checker = checker;
    for (const entry of DOCUMENTED_ENTRIES) {
      const source = sources.find(({ fileName }) => fileName.endsWith(`/${MODULES[entry]}.ts`));
      const module = checker.getSymbolAtLocation(source);
      const values = checker.getTypeOfSymbol(module);
      for (const exported of checker.getExportsOfModule(module)) {
        const symbol = this.#resolve(exported);
        if (!this.#wanted.has(symbol))
          this.#wanted.set(symbol, { entry, isValue: !!checker.getPropertyOfType(values, exported.name) });
      }
    }
  }

  *read() {
    for (const [symbol, exported] of this.#wanted) {
      const declaration = symbol.declarations.find(ts.isClassDeclaration) ?? symbol.declarations[0];
      const head = { name: symbol.name, description: descriptionOf(declaration), ...exported };
      if (ts.isClassDeclaration(declaration)) yield { ...head, kind: 'class', ...this.#readClass(symbol, declaration) };
      else if (ts.isInterfaceDeclaration(declaration))
        yield { ...head, kind: 'interface', ...this.#readMembers(symbol) };
      else if (ts.isTypeAliasDeclaration(declaration))
        yield { ...head, kind: 'type', type: this.#typeText(declaration.type) };
      else yield { ...head, kind: 'function', ...this.#readFunction(symbol.name, symbol.declarations) };
    }
  }

  #resolve(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }

  /** A type as the source writes it, or spelt out where that would name a value. The types in it are wanted too. */
  #typeText(node) {
    const checker = this.#checker;
    const note = (part) => {
      const symbol = ts.isTypeReferenceNode(part) && this.#resolve(checker.getSymbolAtLocation(part.typeName));
      const isNamedType = symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter) && symbol.declarations.every(isOurs);
      if (isNamedType && !this.#wanted.has(symbol)) this.#wanted.set(symbol, {});
      ts.forEachChild(part, note);
    };
    if (!/\btypeof\b/.test(node.getText())) {
      note(node);
      return tidy(node.getText());
    }
    const flags =
      ts.TypeFormatFlags.NoTruncation |
      ts.TypeFormatFlags.InTypeAlias |
      ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;
    return checker.typeToString(checker.getTypeAtLocation(node), undefined, flags);
  }

  #typeOf(node) {
    return node.type ? this.#typeText(node.type) : this.#checker.typeToString(this.#checker.getTypeAtLocation(node));
  }

  #parameters({ parameters }) {
    return parameters
      .map((parameter) => {
        const { name, initializer, questionToken, dotDotDotToken, type } = parameter;
        const label = `${dotDotDotToken ? '...' : ''}${ts.isIdentifier(name) ? name.text : 'options'}`;
        if (initializer && !type) return `${label} = ${initializer.getText()}`;
        const fallback = initializer && initializer.getText() !== '{}' ? ` = ${initializer.getText()}` : '';
        return `${label}${questionToken || (initializer && !fallback) ? '?' : ''}: ${this.#typeOf(parameter)}${fallback}`;
      })
      .join(', ');
  }

  #readFunction(name, declarations) {
    const forms = signaturesIn(declarations).map((one) => (ts.isVariableDeclaration(one) ? one.initializer : one));
    return { signatures: forms.map((form) => `${name}(${this.#parameters(form)})`), type: this.#typeOf(forms[0]) };
  }

  #readClass(symbol, declaration) {
    const constructors = signaturesIn(declaration.members.filter(ts.isConstructorDeclaration)).filter(isPublic);
    const statics = declaration.members.filter(
      (member) => ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static && ts.isMethodDeclaration(member),
    );
    const { bases, members } = this.#readMembers(symbol);
    return {
      tag: tagsOf(declaration, 'tag')[0],
      bases,
      signatures: constructors.map((one) => `new ${symbol.name}(${this.#parameters(one)})`),
      members: [...statics.map((one) => this.#readMember(`${symbol.name}.${one.name.text}`, [one])), ...members],
    };
  }

  /** Its own members, and those of bases that are not exported and so have no section. */
  #readMembers(symbol) {
    const checker = this.#checker;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const isKnown = (base) =>
      this.#wanted.get(base.symbol)?.entry ||
      base.symbol.declarations?.some((one) => !isOurs(one) && !ts.isMappedTypeNode(one));
    const knownBases = (of) =>
      (checker.getBaseTypes(of.target ?? of) ?? [])
        .filter((base) => base.isClassOrInterface() || base.target?.isClassOrInterface())
        .flatMap((base) => (isKnown(base) ? [base] : knownBases(base)));
    const bases = knownBases(type);
    const members = type
      .getProperties()
      // A getter can be public although its setter is not.
      .map(({ name, declarations }) => ({
        name,
        declarations: declarations?.filter((one) => !ts.isSetAccessor(one) || isPublic(one)),
      }))
      .filter(
        ({ name, declarations }) =>
          declarations?.length &&
          declarations.every((one) => isOurs(one) && isPublic(one)) &&
          !bases.some((base) => base.getProperty(name)),
      );
    return {
      bases: bases.map((base) => base.symbol.name),
      members: members.map(({ name, declarations }) => this.#readMember(name, declarations)),
    };
  }

  #readMember(name, declarations) {
    const [first] = declarations;
    const about = { name, description: descriptionOf(first) };
    if (ts.isMethodDeclaration(first) || ts.isMethodSignature(first))
      return { ...about, ...this.#readFunction(name, declarations) };
    const setter = declarations.find(ts.isSetAccessor);
    const isReadOnly = ts.isGetAccessor(first)
      ? !setter
      : ts.getCombinedModifierFlags(first) & ts.ModifierFlags.Readonly;
    const type = this.#typeOf(setter?.parameters[0] ?? first).replace(/ \| undefined$/, '');
    return { ...about, type, isReadOnly: !!isReadOnly, default: isReadOnly ? undefined : defaultOf(first) };
  }
}

export const readApi = () => [...new ApiReader().read()];
