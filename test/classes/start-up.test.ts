import { expect, test } from 'vitest';
import { ClassFlow, NO_OUTSIDE_USE } from '../../src/classes/flow';
import { ATTRIBUTES, sliceStartUp } from '../../src/classes/slice';
import type { StartUpTree } from '../../src/values/class-cache';
import { project } from '../helpers/bridge';
import { composeWhole, describePlannedDom, linkFolder, planDom } from '../helpers/planned-dom';

const USES = {
  First: '<b appTip kind="a" note="1"></b>',
  Second: '<i appTip kind="a" note="2"></i><b appTip kind="b"></b>',
  Third: `<b appTip [kind]="x ? 'a' : 'b'"></b>`,
};

const SOURCE = `import { Component, Directive, ElementRef, Input, inject } from '@angular/core';
let next = 0;
@Directive({ selector: '[appTip]', host: { '[attr.role]': 'role' } })
export class Tip {
  @Input() kind = ''; @Input() note = '';
  role = ''; long = ''; element = inject(ElementRef);
  constructor() { this.element.nativeElement.setAttribute('id', 'tip-' + next++); }
  ngOnInit() {
    this.describe();
    if (this.kind === 'a') { this.role = 'note'; return; }
    this.role = 'status';
  }
  describe() { this.long = this.note + '!'; }
}
${Object.entries(USES)
  .map(
    ([name, template]) =>
      `@Component({ imports: [Tip], template: ${JSON.stringify(template)} }) export class ${name} {}`,
  )
  .join('\n')}`;

function countOutcomes({ outcome, byAnswer }: StartUpTree): number {
  return [...(byAnswer?.values() ?? [])].reduce((sum, tree) => sum + countOutcomes(tree), outcome ? 1 : 0);
}

test('a start-up is cut down to what is read, and is worked out once for uses that it cannot tell apart', async () => {
  const linked = await linkFolder(project({ 'src/a.ts': SOURCE }));
  const model = linked.directives['src/a.ts#Tip'].model!;

  const classFlow = new ClassFlow(model);
  const slice = (target: string) => sliceStartUp(classFlow, classFlow.trace([], NO_OUTSIDE_USE), target);
  expect([[...slice('role').members], [...slice('role').routines.keys()]]).toEqual([['role', 'kind'], ['ngOnInit']]);
  expect([...slice('long').routines.keys()]).toEqual(['ngOnInit', 'describe']);
  expect([...slice(ATTRIBUTES).routines.keys()]).toEqual(['constructor']);

  expect(['First', 'Second'].map((name) => describePlannedDom(planDom(linked, name)))).toEqual([
    '<b id="tip-{1}" role="note"></b>',
    '<i id="tip-{1}" role="note"></i><b id="tip-{2}" role="status"></b>',
  ]);
  // The third use gives a value of its own check, which is followed there and not kept.
  const { planner, tree } = composeWhole(linked, 'Third');
  const role = tree.elements[0].plan.attributes.find(({ name }) => name === 'role')!;
  const arms = planner.context.evaluator.symbols.listArms(role.value);
  expect(arms).toMatchObject([{ value: { value: 'status' } }, { value: { value: 'note' } }]);
  const facts = planner.context.evaluator.classes.of(model);
  const flow = facts.flow.trace([], NO_OUTSIDE_USE);
  expect(countOutcomes(facts.getTree(facts.getSlice(flow, 'role'), 'element kind'))).toBe(2);
  expect(countOutcomes(facts.getTree(facts.getSlice(flow, ATTRIBUTES), 'element '))).toBe(1);
});
