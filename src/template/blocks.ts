import type { Expr } from '../model/expression';
import type { Arm, ForNode, IfNode, PhasesNode, SwitchNode, ViewNode } from '../model/view';
import type { Compiler } from '../workspace/toolchain';
import { is, spanOf, type Block, type ng } from './ast';

export interface Converter {
  compiler: Compiler;
  expr(ast: ng.AST): Expr;
  arm(block: Block): Arm;
}

function ifBlock(block: ng.TmplAstIfBlock, to: Converter): IfNode {
  const arms = block.branches.map((branch) => ({
    ...to.arm(branch),
    test: branch.expression ? to.expr(branch.expression) : undefined,
    alias: branch.expressionAlias?.name,
  }));
  return { kind: 'if', arms, span: spanOf(block.sourceSpan) };
}

function switchBlock(block: ng.TmplAstSwitchBlock, to: Converter): SwitchNode {
  type Case = { expression: ng.AST | null };
  // Up to Angular 21.0 each case has its own body; since then several may share one.
  const { cases, groups } = block as { cases?: (Block & Case)[]; groups?: (Block & { cases: Case[] })[] };
  const bodies = groups ?? cases?.map((one) => ({ ...one, cases: [one] })) ?? [];
  const arms = bodies.map((body) => ({
    ...to.arm(body),
    cases: body.cases.flatMap(({ expression }) => (expression ? [to.expr(expression)] : [])),
    isDefault: body.cases.some(({ expression }) => !expression),
  }));
  const exhaustive = Boolean(block.exhaustiveCheck);
  return { kind: 'switch', value: to.expr(block.expression), arms, exhaustive, span: spanOf(block.sourceSpan) };
}

function forBlock(block: ng.TmplAstForLoopBlock, to: Converter): ForNode {
  const variables: Record<string, string> = { [block.item.name]: '$implicit' };
  // Angular 17 keys these by their built-in name; later versions list them.
  for (const [key, variable] of Object.entries(block.contextVariables)) {
    const builtIn = key.startsWith('$') ? key : variable.value;
    variables[variable.name] = builtIn.slice(1);
  }
  const empty = block.empty ? to.arm(block.empty) : undefined;
  return { kind: 'for', ...to.arm(block), list: to.expr(block.expression), variables, empty };
}

function deferBlock(block: ng.TmplAstDeferredBlock, to: Converter): PhasesNode {
  const nothing = { ...block, children: [] };
  const phases: [string, Block | null][] = [
    ['has loaded', block],
    ['is not triggered yet', block.placeholder ?? nothing],
    ['is loading', block.loading],
    ['failed to load', block.error],
  ];
  // Angular 17 and 18 have no hydrate triggers.
  const triggers = Object.keys(block.hydrateTriggers ?? {});
  const onServer = triggers.length > 0 ? 0 : 1;
  const arms = phases.flatMap(([phase, body], at) => {
    const rendering = {
      clientOnly: at !== onServer,
      skipsHydration: at === 0 && triggers.includes('never'),
      withoutTriggers: triggers.length > 0 ? { clientOnly: at !== 1 } : undefined,
    };
    return body ? [{ ...to.arm(body), ...rendering, phase, variables: [] }] : [];
  });
  return { kind: 'phases', name: '@defer', arms, span: spanOf(block.sourceSpan) };
}

/** Converts a control-flow block, or gives nothing for any other node. */
export function toBlock(node: unknown, to: Converter): ViewNode | undefined {
  const { compiler } = to;
  if (is(compiler, node, 'TmplAstIfBlock')) return ifBlock(node, to);
  if (is(compiler, node, 'TmplAstForLoopBlock')) return forBlock(node, to);
  if (is(compiler, node, 'TmplAstSwitchBlock')) return switchBlock(node, to);
  if (is(compiler, node, 'TmplAstDeferredBlock')) return deferBlock(node, to);
  if (!is(compiler, node, 'TmplAstBoundaryBlock')) return undefined;
  const failures = node.errorBlocks.map((failure, index) => ({
    ...to.arm(failure),
    phase: node.errorBlocks.length > 1 ? `caught the error of its @error ${index + 1}` : 'caught an error',
    variables: failure.contextVariables.map((variable) => variable.name),
  }));
  const arms = [{ ...to.arm(node), phase: 'has no error', variables: [] }, ...failures];
  return { kind: 'phases', name: '@boundary', arms, span: spanOf(node.sourceSpan) };
}
