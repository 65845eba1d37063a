import { listArms, visitNodes, type Span, type View } from '../model/view';
import type { SuppressionComment } from '../rules/rule';

const DIRECTIVE = /^\s*html-bridge-disable(-next|-file)?(?=\s|$)([^]*)$/;

interface Suppression {
  comment: Span;
  /** Empty for every rule. */
  rules: string[];
  /** Nothing, if no element or block follows. */
  covers?: Span;
  used: Set<string>;
}

/** The `html-bridge-disable-…` comments of one template. */
export class Suppressions {
  private readonly all: Suppression[];

  constructor({ comments, nodes }: View) {
    const targets: Span[] = [];
    if (comments.some(({ message }) => DIRECTIVE.test(message))) {
      visitNodes(nodes, (node) => {
        const isBlank = node.kind === 'text' && node.value.kind === 'literal' && !String(node.value.value).trim();
        if (node.kind === 'let' || isBlank) return;
        const arms = listArms(node).map(({ span }) => span);
        targets.push({ start: node.span.start, end: Math.max(node.span.end, ...arms.map(({ end }) => end)) }, ...arms);
      });
      targets.sort((a, b) => a.start - b.start || b.end - a.end);
    }
    this.all = comments.flatMap(({ span, message }) => {
      const [, form, rest] = DIRECTIVE.exec(message) ?? [];
      if (rest === undefined) return [];
      const rules = rest
        .replace(/(^|\s)--[^]*/, '')
        .split(/[\s,]+/)
        .filter(Boolean);
      const covers = form === '-next' ? targets.find(({ start }) => start >= span.end) : { start: 0, end: Infinity };
      return [{ comment: span, rules, covers, used: new Set<string>() }];
    });
  }

  /** Whether a defect that `rules` report at `span` is suppressed. */
  suppress(rules: string[], span: Span): boolean {
    let isSuppressed = false;
    for (const { rules: named, covers, used } of this.all) {
      if (!covers || span.start < covers.start || span.start >= covers.end) continue;
      for (const rule of rules.filter((one) => named.length === 0 || named.includes(one))) {
        used.add(rule);
        isSuppressed = true;
      }
    }
    return isSuppressed;
  }

  /** `didRun` is false for the rules of a validator that is not in use. */
  listComments(didRun: (rule: string) => boolean): SuppressionComment[] {
    return this.all.map(({ comment, rules, used }) => ({
      span: comment,
      rules,
      unusedRules: rules.filter((rule) => !used.has(rule) && didRun(rule)),
      isUsed: used.size > 0,
    }));
  }
}
