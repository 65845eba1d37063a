import type ts from 'typescript';
import { DIALOG_METHODS, nameMethod, type DialogMethod } from '../libraries/lookup';
import type { Call, Container, FileOverlays, OverlayContent } from '../model/overlay';
import { findPackageFolder } from '../packages/manifests';
import type { OverlayCode } from '../program/program-reader';
import type { Value } from '../routes/static-values';
import { getOrCreate } from '../support/records';
import { placeAt } from '../syntax/strings';
import type { ClassValues } from './class-values';
import { readOption } from './config';
import { describeContainer } from './containers';

/** How many functions of the project may lie between a call and the library's. */
const MAX_WRAPPERS = 3;
const MAX_CALL_TEXT = 160;

/** A call of a library's method, with all that its content may be. */
interface Opening {
  entry: DialogMethod;
  contents: Value[];
  config?: Value;
}

/** Finds the calls that open a dialog: of a library's service, or of a function that passes its argument on to one. */
export class CallReader {
  private readonly entries = new Map<ts.CallExpression, DialogMethod | undefined>();

  /** `names` are those of the libraries' methods and of the project's wrappers. */
  constructor(
    private readonly code: OverlayCode,
    private readonly classValues: ClassValues,
    private readonly names: ReadonlySet<string>,
  ) {}

  read(file: ts.SourceFile): FileOverlays {
    const { code, classValues } = this;
    const { ts } = code.syntax;
    const found: FileOverlays = { overlays: [], wrappers: [], gaps: [] };
    for (const node of this.listCalls(file))
      for (const opening of this.listOpenings(node, undefined, 0)) {
        const owner = ts.findAncestor(node, ts.isClassLike);
        const common = {
          container: this.readContainer(opening),
          call: this.locate(node),
          opener: owner && code.identify(owner),
        };
        for (const value of opening.contents.filter((one) => !classValues.isNothing(one))) {
          const content = this.readContent(value);
          const wrapper = content ? undefined : this.findWrapper(value.node);
          if (content) found.overlays.push({ content, ...common });
          else if (wrapper) found.wrappers.push({ ...wrapper, ...common });
          else if (!this.isText(value))
            found.gaps.push({
              ...placeAt(file, node.getStart(), code.workspaceRoot),
              message: explainGap(opening.entry),
            });
        }
      }
    return found;
  }

  private listCalls(root: ts.Node): ts.CallExpression[] {
    const { ts } = this.code.syntax;
    const calls: ts.CallExpression[] = [];
    const visit = (node: ts.Node): void => {
      if (ts.isCallExpression(node) && node.arguments.length > 0 && this.names.has(this.findName(node)?.text ?? ''))
        calls.push(node);
      ts.forEachChild(node, visit);
    };
    visit(root);
    return calls;
  }

  private findName({ expression }: ts.CallExpression): ts.MemberName | undefined {
    const { ts } = this.code.syntax;
    return ts.isPropertyAccessExpression(expression)
      ? expression.name
      : ts.isIdentifier(expression)
        ? expression
        : undefined;
  }

  /** The receiver may be of a class that extends the service. */
  private findEntry(call: ts.CallExpression): DialogMethod | undefined {
    const { syntax, checker } = this.code;
    const { expression: callee } = call;
    const entries = DIALOG_METHODS.filter(({ method }) => method === this.findName(call)?.text);
    if (entries.length === 0 || !syntax.ts.isPropertyAccessExpression(callee)) return undefined;
    const types = new Set([checker.getTypeAtLocation(callee.expression).getNonNullableType().getSymbol()]);
    for (const symbol of types) {
      const file = symbol?.valueDeclaration?.getSourceFile().fileName;
      if (!symbol || !file) continue;
      const entry = entries.find(
        (one) => one.service === symbol.name && findPackageFolder(file).endsWith(`/${one.package}`),
      );
      if (entry) return entry;
      for (const base of checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? []) types.add(base.getSymbol());
    }
    return undefined;
  }

  /** The callback of `then` gets what its promise gives, as after a lazy `import()`. */
  private bindCallbacks(call: ts.Node, outer: Value['bindings']): Value['bindings'] {
    const { ts } = this.code.syntax;
    const callback = ts.findAncestor(call.parent, ts.isArrowFunction);
    if (!callback) return outer;
    const bindings = this.bindCallbacks(callback, outer);
    const then = ts.isCallExpression(callback.parent) ? callback.parent.expression : undefined;
    const [parameter] = callback.parameters;
    if (!parameter || !then || !ts.isPropertyAccessExpression(then) || then.name.text !== 'then') return bindings;
    return new Map(bindings).set(parameter, [{ node: then.expression, bindings }]);
  }

  private listOpenings(call: ts.CallExpression, outer: Value['bindings'], depth: number): Opening[] {
    const { classValues } = this;
    const bindings = this.bindCallbacks(call, outer);
    const args = call.arguments.map((node): Value => ({ node, bindings }));
    const entry = getOrCreate(this.entries, call, () => this.findEntry(call));
    const [first, second] = args;
    if (entry && first) {
      const { contentKey: key } = entry;
      // A config that cannot be read in full stands for its own content.
      const given = key
        ? classValues.resolve(first).flatMap((config) => classValues.readKey(config, key) ?? config)
        : [first];
      return [{ entry, contents: given.flatMap((one) => classValues.resolve(one)), config: key ? first : second }];
    }
    const wrapper = depth < MAX_WRAPPERS ? this.findFunction(call) : undefined;
    if (!wrapper?.body) return [];
    const inner = new Map<ts.Node, Value[]>(
      wrapper.parameters.flatMap((one, at) => (one.dotDotDotToken ? [] : [[one, [args[at] ?? this.readDefault(one)]]])),
    );
    const passesArgument = ({ contents }: Opening): boolean =>
      contents.some(({ node }) => this.findParameter(node)?.parent === wrapper);
    return this.listCalls(wrapper.body)
      .filter((one) => this.listOpenings(one, undefined, depth + 1).some(passesArgument))
      .flatMap((one) => this.listOpenings(one, inner, depth + 1));
  }

  private readDefault({ initializer }: ts.ParameterDeclaration): Value {
    return { node: initializer ?? this.code.syntax.ts.factory.createNull() };
  }

  private findFunction(call: ts.CallExpression): ts.FunctionLikeDeclaration | undefined {
    const { syntax } = this.code;
    const { ts } = syntax;
    const name = this.findName(call);
    const declared = name && syntax.findDeclaration(name);
    const node =
      declared && (ts.isPropertyDeclaration(declared) || ts.isVariableDeclaration(declared))
        ? declared.initializer
        : declared;
    return node && (ts.isMethodDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isArrowFunction(node))
      ? node
      : undefined;
  }

  /** The parameter that a value is, or is a part of, or comes from by a call or a promise. */
  private findParameter(start: ts.Node, depth = 0): ts.ParameterDeclaration | undefined {
    const { syntax } = this.code;
    const { ts } = syntax;
    let node = start;
    while (ts.isPropertyAccessExpression(node) || ts.isCallExpression(node) || ts.isAwaitExpression(node))
      node = syntax.unwrap(node.expression);
    const spread = ts.isObjectLiteralExpression(node) ? node.properties.findLast(ts.isSpreadAssignment) : undefined;
    if (spread) return this.findParameter(spread.expression, depth);
    let declared: ts.Node | undefined = ts.isIdentifier(node) ? syntax.findDeclaration(node) : undefined;
    while (declared && ts.isBindingElement(declared)) declared = declared.parent.parent;
    if (declared && ts.isVariableDeclaration(declared) && declared.initializer && depth < MAX_WRAPPERS)
      return this.findParameter(declared.initializer, depth + 1);
    return declared && ts.isParameter(declared) ? declared : undefined;
  }

  private findWrapper(content: ts.Node): { name: string; parameter?: number } | undefined {
    const { syntax } = this.code;
    const { ts } = syntax;
    const parameter = this.findParameter(content);
    const owner = parameter?.parent;
    const named = owner && (ts.isArrowFunction(owner) ? owner.parent : owner);
    const isNamed =
      named &&
      (ts.isMethodDeclaration(named) ||
        ts.isFunctionDeclaration(named) ||
        ts.isPropertyDeclaration(named) ||
        ts.isVariableDeclaration(named));
    const name = isNamed ? syntax.readName(named.name) : undefined;
    if (!parameter || name === undefined) return undefined;
    return {
      name,
      parameter:
        ts.isIdentifier(content) && syntax.findDeclaration(content) === parameter
          ? parameter.parent.parameters.indexOf(parameter)
          : undefined,
    };
  }

  private readContent({ node }: Value): OverlayContent | undefined {
    const { syntax, identify } = this.code;
    const template = this.classValues.findReference(node);
    const owner = template === undefined ? node : node.parent;
    const component = syntax.ts.isClassLike(owner) ? identify(owner) : undefined;
    return component === undefined ? undefined : { component, template };
  }

  /** Some libraries take a text for content, which has no markup of the project's. */
  private isText(value: Value): boolean {
    return (
      this.code.syntax.ts.isTemplateExpression(value.node) || this.classValues.values.readText(value) !== undefined
    );
  }

  private readContainer({ entry, config }: Opening): Container {
    return describeContainer(entry, (path) => readOption(this.code.syntax, this.classValues, config, path.split('.')));
  }

  private locate(call: ts.CallExpression): Call {
    const [text = ''] = call
      .getText()
      .slice(0, MAX_CALL_TEXT)
      .split(/[\r\n]/);
    return { ...placeAt(call.getSourceFile(), call.getStart(), this.code.workspaceRoot), text };
  }
}

function explainGap(entry: DialogMethod): string {
  return (
    `What ${nameMethod(entry)} opens here cannot be told without running the code, so it is checked on its own, and not as a dialog. ` +
    'Pass a component class, or a template that a view query of the same component finds.'
  );
}
