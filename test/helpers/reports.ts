import type { ComponentEntry, Finding, Report } from '../../src/model/report';

export function aFinding(changes: Partial<Finding> = {}): Finding {
  return {
    rule: 'no-dup-id',
    severity: 'error',
    message: 'duplicate id "gift"',
    component: 'Cart',
    file: 'src/cart.html',
    line: 2,
    column: 10,
    endLine: 2,
    endColumn: 19,
    when: ['items has 2 or more'],
    related: [{ file: 'src/cart.html', line: 1, column: 1, message: 'repeated by this loop' }],
    docs: 'https://html-validate.org/rules/no-dup-id.html',
    fingerprint: 'gift',
    ...changes,
  };
}

export function aComponent(name: string, changes: Partial<ComponentEntry> = {}): ComponentEntry {
  const stem = `src/${name.toLowerCase()}`;
  return {
    name,
    file: `${stem}.ts`,
    template: { file: `${stem}.html`, inline: false },
    coverage: 'exhaustive',
    variants: [{ file: `variants/${stem}/${name}.1.html`, when: [] }],
    fragments: [],
    unreachable: [],
    gaps: [],
    ...changes,
  };
}

export function aReport(changes: Partial<Report> = {}): Report {
  return {
    formatVersion: 1,
    project: 'shop',
    validators: ['html-validate'],
    components: [aComponent('Cart')],
    findings: [],
    baselined: [],
    problems: [],
    skipped: [],
    notices: [],
    ...changes,
  };
}
