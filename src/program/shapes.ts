import type ts from 'typescript';
import type { OpenType, Shape } from '../model/directive';
import { STATUS_TYPES, type StatusTypeName } from '../model/status-types';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';
import type { TypeScript } from '../workspace/toolchain';
import { listAssignedControls, listTypedControls } from './form-controls';

const MAX_DEPTH = 5;
const MAX_LITERALS = 200;
const STREAMS = ['subscribe', 'then'];

/** Reads what the types of one component's members allow, as far as the names in its template lead. */
export class ShapeReader {
  private readonly shapes: Map<ts.Type, Shape | undefined>[] = [];

  constructor(
    private readonly ts: TypeScript,
    private readonly checker: ts.TypeChecker,
    private readonly names: ReadonlySet<string>,
    private readonly hasStrictNulls: boolean,
  ) {}

  /** The shape of each member that the template names. */
  readShapes(owner: ts.ClassLikeDeclaration): Record<string, Shape> {
    const shapes: Record<string, Shape> = {};
    const { checker } = this;
    const type = checker.getTypeAtLocation(owner);
    for (const name of this.names) {
      const symbol = checker.getPropertyOfType(type, name);
      const shape = symbol && this.readShape(checker.getTypeOfSymbol(symbol), 0);
      if (!shape) continue;
      const isUntyped = shape.statusType === 'control' && !shape.controls?.length;
      shapes[name] = isUntyped ? { ...shape, controls: listAssignedControls(this.ts, symbol) } : shape;
    }
    return shapes;
  }

  private readShape(type: ts.Type, depth: number): Shape | undefined {
    return depth > MAX_DEPTH
      ? undefined
      : getOrCreate((this.shapes[depth] ??= new Map()), type, () => this.describe(type, depth));
  }

  private describe(whole: ts.Type, depth: number): Shape | undefined {
    const { TypeFlags } = this.ts;
    const shape: Shape = { values: [], open: [] };
    const open = new Set<OpenType>();
    const objects: ts.Type[] = [];
    for (const type of whole.isUnion() ? this.sortUnion(whole.types) : [whole]) {
      if (type.isStringLiteral() || type.isNumberLiteral()) shape.values.push(type.value);
      else if (type.flags & TypeFlags.BooleanLiteral) shape.values.push(this.checker.typeToString(type) === 'true');
      else if (type.flags & TypeFlags.Null) shape.values.push(null);
      else if (type.flags & TypeFlags.VoidLike) shape.optional = true;
      else if (type.flags & TypeFlags.StringLike) open.add('string');
      else if (type.flags & TypeFlags.NumberLike) open.add('number');
      else if (this.isObject(type)) objects.push(type);
      else return undefined;
    }
    if (objects.length > 0) open.add('object');
    // The type of `readonly on = true` is its initial value, which must not decide a branch.
    const isSingle = open.size === 0 && shape.values.length + Number(Boolean(shape.optional)) < 2;
    if (isSingle || shape.values.length > MAX_LITERALS) return undefined;
    shape.open = [...open].sort();
    // Without strict null checks no type rules out null or undefined.
    if (!this.hasStrictNulls) shape.optional = shape.isLoose = true;
    if (objects.length > 0) this.describeObject(this.checker.getNonNullableType(whole), objects, shape, depth + 1);
    return shape;
  }

  /** TypeScript orders a union by when it first met each member, which depends on what else was read. */
  private sortUnion(types: ts.Type[]): ts.Type[] {
    const position = (type: ts.Type): number => (type.isLiteral() && type.symbol?.valueDeclaration?.pos) || 0;
    const spell = (type: ts.Type): string =>
      type.isLiteral()
        ? String(type.value)
        : type.flags & this.ts.TypeFlags.BooleanLiteral
          ? this.checker.typeToString(type)
          : '~';
    return types.toSorted((a, b) => position(a) - position(b) || compareText(spell(a), spell(b)));
  }

  private isObject(type: ts.Type): boolean {
    if (type.isIntersection())
      return type.types.every((part) => part.flags & this.ts.TypeFlags.NonPrimitive || this.isObject(part));
    // `{}` admits strings and numbers too.
    return (
      Boolean(type.flags & this.ts.TypeFlags.Object) &&
      (type.getProperties().length > 0 || type.getCallSignatures().length > 0)
    );
  }

  private findStatusType(type: ts.Type): StatusTypeName | undefined {
    return (Object.keys(STATUS_TYPES) as StatusTypeName[]).find((name) => {
      const { marker, package: home } = STATUS_TYPES[name];
      const [declaration] = this.checker.getPropertyOfType(type, marker)?.declarations ?? [];
      return declaration?.getSourceFile().fileName.includes(`/${home}/`);
    });
  }

  private describeObject(type: ts.Type, objects: ts.Type[], shape: Shape, depth: number): void {
    const { checker, ts } = this;
    const [only] = objects.length === 1 ? objects : [];
    const [argument] =
      only && ts.TypeFlags.Object & only.flags ? checker.getTypeArguments(only as ts.TypeReference) : [];
    const has = (name: string): boolean => checker.getPropertyOfType(type, name) !== undefined;
    const signatures = type.getCallSignatures();
    const [signature] = signatures.length === 1 ? signatures : [];
    if (signature) shape.returns = this.readShape(signature.getReturnType(), depth);
    else if (argument && STREAMS.some(has)) shape.awaited = this.readShape(argument, depth);

    const item = type.getNumberIndexType();
    if (item) shape.item = this.readShape(item, depth);
    if (has('forEach') && (item || has('has'))) shape.isCollection = true;
    if (shape.isCollection) return;
    shape.statusType = this.findStatusType(type);
    if (shape.statusType === 'control') shape.controls = listTypedControls(ts, checker, type);
    // A function has fields only if its type declares them, as the tree of a signal form does.
    const declared = signature && new Set(type.getProperties().map(({ name }) => name));
    for (const name of this.names) {
      const symbol = declared?.has(name) === false ? undefined : checker.getPropertyOfType(type, name);
      const field = symbol && this.readShape(checker.getTypeOfSymbol(symbol), depth);
      if (field) (shape.fields ??= {})[name] = field;
    }
  }
}
