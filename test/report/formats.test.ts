import sarifSchema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { JSDOM } from 'jsdom';
import type { Log } from 'sarif';
import { describe, expect, it } from 'vitest';
import { formatFiles } from '../../src/report/formats';
import { formatGithub } from '../../src/report/formats/github';
import { formatGitlab } from '../../src/report/formats/gitlab';
import { formatJunit } from '../../src/report/formats/junit';
import { formatSarif } from '../../src/report/formats/sarif';
import { aComponent, aFinding, aReport } from '../helpers/reports';

const AWKWARD = '<b a="1"> & ]]> 100%\n::error::[x](y) \u001B';
const SETTINGS = { workspaceRoot: '/repo/web', files: [] };
const report = aReport({
  components: [aComponent('Cart'), aComponent('Home')],
  findings: [
    aFinding(),
    aFinding({ line: 7, endLine: 8 }),
    aFinding({ rule: 'own', severity: 'warning', message: AWKWARD, file: 'src/a, é#.html', when: [], docs: 'own.md' }),
  ],
  baselined: [aFinding({ message: 'accepted' })],
  problems: [{ file: 'src/old.html', line: 3, column: 5, message: 'does not parse' }],
  skipped: [{ name: 'Story', file: 'src/a.stories.ts', reason: 'excluded' }],
  notices: ['Angular 30 is untested.'],
});

it('writes the chosen formats, without what the baseline accepts', () => {
  const files = formatFiles(report, { ...SETTINGS, formats: ['sarif', 'junit', 'gitlab', 'github'] });
  expect(Object.keys(files)).toEqual(['report.sarif', 'junit.xml', 'gl-code-quality-report.json']);
  expect(
    Object.values(files)
      .map((write) => write())
      .join(),
  ).not.toContain('accepted');
  expect(formatFiles(report, { ...SETTINGS, formats: ['github'] })).toEqual({});
});

const edit = { file: 'src/cart.html', line: 2, column: 10, endLine: 2, endColumn: 19, text: 'class="gift"' };
const ranked = aReport({
  findings: [
    aFinding({ impact: 'conformance', rule: 'deprecated', docs: 'https://example.com/deprecated' }),
    aFinding({ impact: 'accessibility', rule: 'plugin/own', docs: '' }),
    aFinding({
      impact: 'rendering',
      docs: 'rules/no-dup-id.md',
      hint: 'use a class',
      routes: ['/cart'],
      fix: { title: 'Use a class', isSafe: false, edits: [edit] },
      cause: { file: 'src/gift.html', line: 4, column: 1, message: 'the id' },
      instances: [aFinding({ file: 'src/home.html' })],
    }),
  ],
});
const readRun = (text: string) => (JSON.parse(text) as Log).runs[0];

it('gives paths from the root of the repository', () => {
  const files = formatFiles(ranked, { ...SETTINGS, repositoryRoot: '/repo', formats: ['sarif', 'gitlab'] });
  expect(
    new Set(
      Object.values(files)
        .map((write) => write())
        .join()
        .match(/(?<="(uri|path)": ")[^"]*/g),
    ),
  ).toEqual(new Set(['web/src/cart.html', 'web/src/gift.html', 'web/src/home.html']));
});

describe('SARIF', () => {
  it('leads with what harms most, with its hint, routes, places and fix', () => {
    const results = readRun(formatSarif(ranked)).results ?? [];
    expect(results.map(({ properties }) => properties?.impact)).toEqual(['rendering', 'accessibility', 'conformance']);
    expect(results[0].message.text).toBe('duplicate id "gift", on /cart, when items has 2 or more. Hint: use a class');
    expect(results[0].relatedLocations?.map(({ message }) => message?.text)).toEqual([
      'the id, where one edit mends every place',
      'repeated by this loop',
      'the same cause',
    ]);
    expect(results[0].fixes?.[0].artifactChanges[0].replacements).toEqual([
      {
        deletedRegion: { startLine: 2, startColumn: 10, endLine: 2, endColumn: 19 },
        insertedContent: { text: edit.text },
      },
    ]);
  });

  it('describes every rule', () => {
    const rules = readRun(formatSarif(ranked)).tool.driver.rules ?? [];
    expect(rules.map(({ shortDescription }) => shortDescription?.text)).toEqual([
      'An element that HTML has made obsolete.',
      'Two elements that can have the same id at the same time.',
      expect.stringContaining('plugin/own'),
    ]);
    expect(rules.filter(({ fullDescription, help }) => !fullDescription?.text || !help?.text)).toEqual([]);
    expect(rules[1].help?.markdown).toContain('## Reported');
  });

  it('keeps a check of some files apart from that of the project', () => {
    const categories = [[], ['src/cart.html']].map((files) => {
      const written = formatFiles(report, { ...SETTINGS, files, formats: ['sarif'] });
      return readRun(written['report.sarif']()).automationDetails?.id;
    });
    expect(categories).toEqual(['html-bridge/shop/', 'html-bridge/shop.files/']);
  });

  it.each([report, ranked, aReport()])('is valid against the 2.1.0 schema %#', (each) => {
    const ajv = new Ajv({ strict: false, unicodeRegExp: false });
    addFormats(ajv);
    const validate = ajv.compile(sarifSchema);
    validate(JSON.parse(formatSarif(each)));
    expect(validate.errors).toBeNull();
    expect(validate({ version: '2.1.0', runs: [{}] })).toBe(false);
  });

  it('has the span, the conditions, the rule and the problems', () => {
    const [run] = (JSON.parse(formatSarif(report)) as Log).runs;
    const [problem, first, , awkward] = run?.results ?? [];
    expect(problem?.ruleId).toBe('html-bridge-problem');
    expect(first?.message.text).toBe('duplicate id "gift", when items has 2 or more');
    expect(first?.locations?.[0]?.physicalLocation?.region).toEqual({
      startLine: 2,
      startColumn: 10,
      endLine: 2,
      endColumn: 19,
    });
    expect(run?.tool.driver.rules?.[first?.ruleIndex ?? -1]).toMatchObject({
      id: 'no-dup-id',
      helpUri: aFinding().docs,
    });
    expect(awkward?.locations?.[0]?.physicalLocation?.artifactLocation?.uri).toBe('src/a%2C%20%C3%A9%23.html');
    expect(awkward?.message.text).toContain('\\[x\\](y)');
  });
});

describe('JUnit', () => {
  const { document } = new JSDOM(formatJunit(report), { contentType: 'application/xml' }).window;
  const valuesOf = (selector: string, name: string) =>
    [...document.querySelectorAll(selector)].map((node) => node.getAttribute(name));

  it('counts its cases', () => {
    expect(valuesOf('testcase', 'name')).toEqual([
      'html-bridge-problem at 3:5',
      'no-dup-id at 2:10',
      'no-dup-id at 7:10',
      'own at 2:10',
      'Home',
      'Story',
    ]);
    const counts = ['tests', 'failures', 'errors', 'skipped'].flatMap((name) => valuesOf('testsuite', name));
    expect(counts).toEqual(['6', '3', '1', '1']);
  });

  it('keeps markup in a message as text', () => {
    expect(valuesOf('failure', 'message').at(-1)).toBe(AWKWARD.replace('\u001B', '\uFFFD'));
    expect(document.querySelector('b')).toBeNull();
  });
});

describe('GitLab Code Quality', () => {
  const issuesOf = (each = report) => JSON.parse(formatGitlab(each)) as { fingerprint: string }[];
  const fingerprintsOf = (each = report) => issuesOf(each).map(({ fingerprint }) => fingerprint);

  it('has the fields that GitLab requires', () => {
    expect(issuesOf()[1]).toMatchObject({
      check_name: 'no-dup-id',
      description: 'duplicate id "gift", when items has 2 or more',
      severity: 'major',
      location: { path: 'src/cart.html', lines: { begin: 2 } },
    });
  });

  it('gives equal defects different fingerprints, which survive moving lines', () => {
    expect(new Set(fingerprintsOf()).size).toBe(4);
    const moved = report.findings.map((finding) => ({ ...finding, line: finding.line + 5 }));
    expect(fingerprintsOf({ ...report, findings: moved })).toEqual(fingerprintsOf());
  });
});

describe('GitHub annotations', () => {
  const lines = formatGithub(report, 'web');

  it('points at the span from the root of the repository', () => {
    expect(lines[1]).toMatch(
      /^::error file=web\/src\/cart.html,line=2,endLine=2,col=10,endColumn=19,title=no-dup-id::duplicate id "gift", when/,
    );
    expect(lines[2]).toContain('line=7,endLine=8,title=');
  });

  it('lets no text start a command of its own', () => {
    expect(lines[3]).toMatch(/^::warning file=web\/src\/a%2C é#.html,.*100%25%0A::error::/);
    expect(lines.join('')).not.toContain('\n');
  });
});
