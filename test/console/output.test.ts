import picocolors from 'picocolors';
import { describe, expect, it, vi } from 'vitest';
import { formatNextSteps } from '../../src/console/advice';
import { codeFrame } from '../../src/console/code-frame';
import { formatFindings } from '../../src/console/findings';
import { startProgress } from '../../src/console/progress';
import { formatSummary, formatTimings } from '../../src/console/summary';
import type { Report } from '../../src/model/report';
import { resolveSettings } from '../../src/workspace/normalise';
import { parseProject } from '../../src/workspace/project';
import { testFolder } from '../helpers/folder';
import { aComponent, aFinding, aReport } from '../helpers/reports';
import { REPEATED_ID } from '../helpers/workspaces';

const plain = picocolors.createColors(false);

function shown(changes: Partial<Report>, source: string | Buffer = REPEATED_ID, colors = plain): string {
  return formatFindings(aReport(changes), testFolder({ 'src/cart.html': source }).root, colors).join('\n');
}

describe('findings', () => {
  it.each([REPEATED_ID, Buffer.from(`\uFEFF${REPEATED_ID.replaceAll('\n', '\r\n')}`, 'utf16le')])(
    'have a place, conditions, a code frame and related places %#',
    (source) => {
      expect(shown({ findings: [aFinding()] }, source).split('\n')).toEqual([
        'src/cart.html:2:10 error: duplicate id "gift", when items has 2 or more [no-dup-id]',
        '  1 | @for (item of items; track item) {',
        '  2 |   <span  id="gift">{{ item }}</span>',
        '    |          ^^^^^^^^^',
        '  src/cart.html:1:1 repeated by this loop',
        '',
      ]);
    },
  );

  it('lead with what harms most, and end with the problems, even in a file that is gone', () => {
    const problems = [{ file: 'gone.html', line: 1, column: 1, message: 'is missing' }];
    const findings = [
      aFinding({ impact: 'conformance' }),
      aFinding({ impact: 'rendering', severity: 'warning' }),
      aFinding({ impact: 'rendering' }),
    ];
    expect(
      shown({ findings, problems })
        .match(/(warning|error|problem|Rendering|Conformance):/g)
        ?.join(''),
    ).toBe('Rendering:error:warning:Conformance:error:problem:');
  });

  it('give the one edit, the other places, the hint and the fix', () => {
    const finding = aFinding({
      related: [],
      cause: { file: 'src/gift.html', line: 4, column: 1, message: 'the id' },
      instances: [3, 4, 5, 6].map((line) => aFinding({ line })),
      hint: 'use a class',
      fix: { title: 'Use a class', isSafe: false, edits: [] },
    });
    expect(
      shown({ findings: [finding] })
        .split('\n')
        .slice(4, -1),
    ).toEqual([
      '  src/gift.html:4:1 the id, where one edit mends every place',
      '  Same cause: src/cart.html:3:10, src/cart.html:4:10, src/cart.html:5:10 and 1 more',
      '  Hint: use a class',
      '  Suggestion: Use a class',
    ]);
  });

  it.each([
    [Array.from({ length: 30 }, () => 'isOpenForBusinessToday is true'), /true and isOpen\w+ is true and 28 more \[/],
    [[`${'a || '.repeat(60)}b is true`], /when (a \|\| ){15}a[ |]*… \[/],
  ])('cut long conditions to a line %#', (when, expected) => {
    expect(shown({ findings: [aFinding({ when })] })).toMatch(expected);
  });

  it('are coloured by severity', () => {
    expect(shown({ findings: [aFinding()] }, REPEATED_ID, picocolors.createColors(true))).toContain('\u001B[31merror:');
  });

  it('keep control characters away from the terminal', () => {
    const output = shown({ findings: [aFinding({ message: 'a\u001B[2J\nb' })] }, '\n\u001B]0;title\u0007');
    expect(output).toContain('error: a\uFFFD[2J b');
    expect(output.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  it('are cut to the most harmful when they are many, without hiding what fails the run', () => {
    const warnings = Array.from({ length: 150 }, () => aFinding({ impact: 'accessibility', severity: 'warning' }));
    const findings = [aFinding({ impact: 'conformance' }), ...warnings];
    const output = shown({ findings });
    expect([output.match(/warning:/g)?.length, output.match(/error:/g)?.length]).toEqual([20, 1]);
    expect(formatNextSteps(aReport({ findings }), 'ng run shop:html-bridge', false)).toEqual([
      'Shown: the 21 most harmful findings. The page has 130 more.',
      "To accept today's findings and fail only on new ones: ng run shop:html-bridge --update-baseline",
    ]);
  });

  it('are of several kinds when many are equally harmful', () => {
    const findings = [...Array.from({ length: 50 }, () => aFinding()), aFinding({ message: 'another kind' })];
    expect(shown({ findings })).toContain('another kind');
  });

  it('show the part of a long line that matters', () => {
    const line = `${'x'.repeat(5000)}HERE${'y'.repeat(5000)}`;
    const [text = '', marks = ''] = codeFrame(
      [line],
      { file: '', line: 1, column: 5001, endColumn: 5005 },
      plain,
      String,
    );
    expect(text.length).toBeLessThan(120);
    expect(text.slice(marks.indexOf('^'), marks.length)).toBe('HERE');
  });
});

describe('the summary', () => {
  function summaryOf(changes: Partial<Report>, staleBaselineEntries = 0): string[] {
    const workspace = { root: testFolder().root, projects: [], cli: {} };
    const settings = resolveSettings(workspace, parseProject('shop', {}), { tsConfig: 'tsconfig.json' });
    const result = { report: aReport(changes), success: true, reasons: [], staleBaselineEntries, checked: 1 };
    return formatSummary(result, settings, plain);
  }

  it('is two lines for a clean run', () => {
    expect(summaryOf({})).toEqual([
      'shop: 1 component, 1 variant, 0 errors, 0 warnings',
      'Report: reports/html-bridge/shop/index.html',
    ]);
  });

  it('does not call a run clean that only expanded', () => {
    expect(summaryOf({ validators: [] })[0]).toBe('shop: 1 component, 1 variant, not validated');
  });

  it('does not ask for attention to what is left out by design', () => {
    const skipped = (['other-project', 'excluded'] as const).map((kind) => ({
      name: 'A',
      file: 'a.ts',
      reason: '',
      kind,
    }));
    expect(summaryOf({ components: [aComponent('Cart', { coverage: 'pairwise' })], skipped })).toEqual([
      'shop: 1 component, 1 excluded, 1 variant, 0 errors, 0 warnings',
      'Report: reports/html-bridge/shop/index.html',
    ]);
  });

  it('says what was not checked', () => {
    const remark = { file: 'src/a.html', line: 1, column: 2, message: 'why' };
    const changes = {
      components: [aComponent('Cart', { coverage: 'partial' }), aComponent('Home', { gaps: [remark] })],
      findings: [aFinding({ impact: 'rendering' })],
      baselined: [aFinding()],
      problems: [remark],
      skipped: ['A', 'B', 'C', 'D'].map((name) => ({ name, file: 'a.ts', reason: 'why', kind: 'unreached' as const })),
      notices: ['Angular 30 is untested.'],
    };
    expect(summaryOf(changes, 2)).toMatchInlineSnapshot(`
      [
        "shop: 2 components (1 from the cache), 2 variants, 1 error, 0 warnings",
        "  1  rendering  no-dup-id  https://html-validate.org/rules/no-dup-id.html",
        "Not shown: 1 finding that html-bridge-baseline.json accepts.",
        "html-bridge-baseline.json lists 2 fixed findings. Run with --update-baseline to tidy it.",
        "Not fully checked:",
        "  1 problem left something unread: src/a.html:1:2",
        "  1 component covered only in part: Cart",
        "  4 components that no tsconfig reaches: A, B, C and 1 more",
        "  src/a.html:1:2: why",
        "Notice: Angular 30 is untested.",
        "Report: reports/html-bridge/shop/index.html",
      ]
    `);
  });
});

it('prints the timings', () => {
  const stages = [
    { name: 'check', ms: 1200.4 },
    { name: 'report', ms: 80 },
  ];
  expect(formatTimings({ stages, slowest: [{ name: 'Cart', file: 'src/cart.html', ms: 9 }] })).toEqual([
    'Stages:',
    '  1200  ms  check',
    '    80  ms  report',
    'Slowest components:',
    '  9  ms  Cart (src/cart.html)',
  ]);
});

it('shows progress only on a terminal', () => {
  vi.stubEnv('TERM', 'xterm');
  const writtenTo = (isTTY: boolean): string => {
    let written = '';
    const progress = startProgress({ isTTY, write: (text) => Boolean((written += String(text))) });
    progress.update(1, 2);
    progress.clear();
    return written;
  };
  expect(writtenTo(true).split('\r\u001B[K')).toEqual([
    '',
    'Reading the project...',
    'Checking components: 1 of 2',
    '',
  ]);
  expect(writtenTo(false)).toBe('');
  vi.unstubAllEnvs();
});
