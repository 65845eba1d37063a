/** A condition over numbered variables. Bit `n` of a mask stands for a variable's `n`th value. */
export type Clause =
  | { kind: 'in'; variable: number; mask: bigint }
  | { kind: 'all' | 'any'; parts: Clause[]; /** Filled in on first use. */ variables?: readonly number[] };

export const ALWAYS: Clause = { kind: 'all', parts: [], variables: [] };
export const NEVER: Clause = { kind: 'any', parts: [], variables: [] };

const BITS = Array.from({ length: 32 }, (_, at) => 1n << BigInt(at));

export function fullMask(size: number): bigint {
  return (1n << BigInt(size)) - 1n;
}

export function hasValue(mask: bigint, value: number): boolean {
  return (mask & (BITS[value] ?? 1n << BigInt(value))) !== 0n;
}

/** Joins clauses, flattening them and merging what they say about one variable. `full` has each variable's mask. */
export function join(kind: 'all' | 'any', clauses: Clause[], full: readonly bigint[]): Clause {
  const decisive = kind === 'all' ? NEVER : ALWAYS;
  const masks = new Map<number, bigint>();
  const nested = new Set<Clause>();
  for (const clause of clauses) {
    if (clause === decisive) return decisive;
    for (const part of clause.kind === kind ? clause.parts : [clause]) {
      if (part.kind !== 'in') {
        nested.add(part);
        continue;
      }
      const earlier = masks.get(part.variable) ?? part.mask;
      const mask = kind === 'all' ? earlier & part.mask : earlier | part.mask;
      if (mask === (kind === 'all' ? 0n : full[part.variable])) return decisive;
      masks.set(part.variable, mask);
    }
  }
  const parts: Clause[] = [];
  for (const [variable, mask] of masks) parts.push({ kind: 'in', variable, mask });
  for (const part of nested) parts.push(part);
  if (parts.length > 1) return { kind, parts, variables: undefined };
  return parts[0] ?? (kind === 'all' ? ALWAYS : NEVER);
}

export function collectVariables(clause: Clause): readonly number[] {
  if (clause.kind === 'in') return [clause.variable];
  if (clause.variables) return clause.variables;
  const variables = new Set<number>();
  const seen = new Set<Clause>([clause]);
  for (const next of seen) {
    if (next.kind === 'in') variables.add(next.variable);
    else for (const part of next.parts) seen.add(part);
  }
  return (clause.variables = [...variables]);
}

/** Whether the masks alone make `clause` true or false. */
export function findStatus(clause: Clause, masks: readonly bigint[]): boolean | undefined {
  if (clause.kind === 'in') {
    const mask = masks[clause.variable] ?? 0n;
    const common = mask & clause.mask;
    return common === mask ? true : common === 0n ? false : undefined;
  }
  const decisive = clause.kind === 'any';
  let result: boolean | undefined = !decisive;
  for (const part of clause.parts) {
    const status = findStatus(part, masks);
    if (status === decisive) return decisive;
    if (status === undefined) result = undefined;
  }
  return result;
}
