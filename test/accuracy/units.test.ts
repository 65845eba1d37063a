import { expect, test } from 'vitest';
import { listFindings, listUndecided } from '../../bench/accuracy/matching.mjs';
import { measureRecall } from '../../bench/accuracy/recall.mjs';
import { Addresses, findPaths } from '../../bench/accuracy/routes.mjs';
import { MAPPED_RULES, RUN_RULES } from '../../bench/accuracy/rules.mjs';
import { SourceElements } from '../../bench/accuracy/source-elements.mjs';

test('each rule that has a counterpart is one that the installed axe-core runs', () => {
  expect(MAPPED_RULES.filter((rule) => !RUN_RULES.includes(rule))).toEqual([]);
});

test.each([
  ['undecided', 'control-name', 1],
  ['silent', 'heading-order', 1],
  ['silent', 'control-name', 2],
])('a fault is %s beside an undecided entry for %s on line %i', (verdict, rule, line) => {
  const elements = new SourceElements({ components: [], index: { file: 'a.html', text: '<input>\n<input>' } });
  const undecided = [{ rule, message: 'A label may be in the outlet.', file: 'a.html', line, column: 1 }];
  const report = { findings: [], baselined: [], components: [], skipped: [], problems: [], undecided };
  const fault = { rule: 'label', isSure: true, place: 'a.html:1:1', part: '', ancestors: [], related: [], inner: [] };
  const states = [{ route: '/', openedBy: [], parts: {}, faults: [fault] }];
  const ours = {
    report,
    elements,
    findings: listFindings(report, elements),
    undecided: listUndecided(report, elements),
  };
  expect(measureRecall(states, ours)).toMatchObject([{ verdict }]);
});

test.each([
  ['/orders/:id/lines', { parameters: { id: 'a/b' } }, { paths: ['/orders/a%2Fb/lines'] }],
  ['/inbox(popup:compose)', {}, { paths: ['/inbox(popup:compose)'] }],
  ['/docs/**', {}, { paths: ['/docs/no-such-page'] }],
  ['/{matcher}', { paths: { '/{matcher}': ['/a', '/b'] } }, { paths: ['/a', '/b'] }],
  ['/{matcher}', {}, { reason: expect.stringContaining('"paths"') }],
])('the paths of %s with %j', (route, script, expected) => {
  expect(findPaths(route, script)).toEqual(expected);
});

test.each([
  [false, 'http://127.0.0.1/shop/cart?tab=2'],
  [true, 'http://127.0.0.1/shop/#/cart?tab=2'],
])('a path becomes a URL and back (hash: %s)', (usesHash, url) => {
  const addresses = new Addresses('http://127.0.0.1/shop/', usesHash);
  expect(addresses.toUrl('/cart?tab=2')).toBe(url);
  expect(addresses.toPath(new URL(url))).toBe('/cart');
});
