import type { CheckEnvironment } from './environment';
import { listPublicIds } from '../compose/ids';
import type { ExpandedComponent, Render } from '../expand/component';
import { FindingCollector } from '../findings/collector';
import { createExample } from '../findings/example';
import { collectValidatorResults } from '../findings/from-validators';
import type { CheckedComponent, ChildDependencies } from '../model/diagnostic';
import { runRules } from '../rules/run-rules';
import { traceHostAttribute } from '../rules/shared/host-cause';
import type { ValidatorMessage } from '../validators/validator';

/** What the validators have said of the variants. */
export interface ValidatorOutput {
  messages: ReadonlyMap<Render, ValidatorMessage[]>;
  /** False for the rules of a validator that is not in use. */
  didRun(rule: string): boolean;
}

/** Takes an expanded component to its findings: compose, rules and validators, resolve, suppress. */
export function checkComponent(
  expanded: ExpandedComponent,
  validated: ValidatorOutput,
  environment: CheckEnvironment,
): CheckedComponent {
  const { component, planner, renderer } = expanded;
  const { rules, levels } = environment.rules;
  const parts = environment.composition.composeParts(expanded);
  const trees = parts.map(({ tree }) => tree);
  const consulted = new Set<ChildDependencies>();
  const collector = new FindingCollector(environment.linked);

  parts.forEach((composed, index) => {
    const ours = runRules(composed, { ...environment.rules, component, trees }, composed.part.renders);
    const theirs = collectValidatorResults(composed, validated.messages, levels);
    const candidates = ours.candidates.filter(
      (candidate) => !environment.childDefects.isChildsOwn(candidate, consulted),
    );
    const results = {
      candidates: [...candidates, ...theirs.candidates].map(traceHostAttribute),
      gaps: [...ours.gaps, ...theirs.gaps],
      findings: ours.findings,
    };
    collector.add(composed.tree, results, composed.part, (candidate) =>
      createExample(candidate, composed, index, renderer),
    );
  });

  return {
    findings: [...collector.findings, ...collector.checkComments(component.id, rules, levels, validated.didRun)],
    undecided: collector.undecided,
    gaps: collector.gaps,
    ids: [...new Set(parts.flatMap(({ tree, context }) => listPublicIds(tree, context.values)))],
    children: environment.listDependencies(planner, component, trees, consulted),
  };
}
