import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'vitest';
import { HtmlSpec } from '../../src/html/spec';
import { ELEMENTS } from '../../src/html/spec-data';
import { run } from '../helpers/commands';
import { withJava } from '../helpers/java';
import { component } from '../helpers/workspaces';
import { check, project } from '../helpers/bridge';

/** `markup` with each of the values in place of its `%`. */
const each = (markup: string, values: string) => values.split('|').map((value) => markup.replace('%', () => value));
const input = (rest: string) => `<input aria-label="A" ${rest}>`;
const select = (content: string, rest = '') => `<select aria-label="A" ${rest}>${content}</select>`;
const table = (rows: string, before = '') => `<table>${before}<tbody>${rows}</tbody></table>`;
const IMAGE = '<img src="a.png" alt="A">';

/** Right and wrong alike: the Nu checker says which is which. */
const SAMPLES = [
  ...each(
    '<time datetime="%">a</time>',
    '2032-02-29|2031-02-29|2100-02-29|2031|2031-13|12-24|2032-W53|2031-W53|12/31/2031',
  ),
  ...each(
    '<time datetime="%">a</time>',
    '09:30|9:30|24:00|2031-01-31 09:30:15.5|2031-01-31T09:30+01:00|PT2H5M|2h 5m|P|soon',
  ),
  ...each('<del datetime="%">a</del>', '2031-01-31|2031-01-31T09:30Z|2031-01-31T09:30|2031-01'),
  ...each(
    input('%'),
    'type="date" min="2031-01-31"|type="date" max="31.1.2031"|type="month" value="2031-1"|type="time" min="09:30"',
  ),
  ...each(
    input('%'),
    'type="week" min="2031-05"|type="number" value="1e3"|type="number" value="1,5"|type="range" step="0"|type="number" step="any"',
  ),
  ...each(
    input('%'),
    'type="color" value="#0af"|type="color" value="#00aaff"|type="url" value="a.html"|type="email" value="a"|type="file" value="a"',
  ),
  ...each(
    input('%'),
    'type="email" dirname="d"|type="number" dirname="d"|type="file" accept=".pdf, image/*"|type="file" accept="pdf"|name=""',
  ),
  ...each('<progress aria-label="A" %></progress>', 'value="0.5"|value="2"|value="2" max="4"|max="0"|value="-1"'),
  ...each(
    '<meter aria-label="A" %></meter>',
    'value="3" min="1" max="5" low="2" high="4"|value="3"|value="0.5" low="0.8" high="0.2"',
  ),
  ...each(
    '<img alt="A" srcset="%">',
    'a.png|a.png, b,c.png 1.5x|a.png 2x, b.png 2x|a.png 2|a.png 2x,|a.png 400w|a b.png 2x',
  ),
  ...each(
    '<img alt="A" srcset="a.png 400w" sizes="%">',
    '50vw|50%|(min-width: 60em) calc(50vw - 1em), 100vw|50vw, 100vw|auto|min-width: 1px 5em',
  ),
  ...each(
    '<picture>%</picture>',
    `<source srcset="a.avif" type="image/avif">${IMAGE}|<source src="a.avif">${IMAGE}|${IMAGE}${IMAGE}`,
  ),
  ...each(
    `<picture><source srcset="a.png" %><source srcset="b.png" media="print">${IMAGE}</picture>`,
    '|media="(width > 1px)"|media="(width:)"',
  ),
  ...each(
    '<a href="%">a</a>',
    '|#|/a%20b?c=1&amp;d|a b|a\\b|100%|https://a.example:8080/|https://a.example:80a/|https:/a.example|mailto:a@a.example',
  ),
  ...each('<iframe title="A" sandbox="%"></iframe>', '|allow-forms allow-modals|allow-forms allow-forms|allow-all'),
  ...each(
    '<b %>a</b>',
    'accesskey="a b"|accesskey="ab"|contenteditable="plaintext-only"|contenteditable="yes"|lang="de-CH"|lang="de_CH"',
  ),
  ...each(
    '<b %>a</b>',
    'title="a" title="b"|itemscope itemtype="https://a.example/"|itemtype="https://a.example/"|is="fancy"',
  ),
  ...each(
    '<dl>%</dl>',
    '|<dt>a</dt><dt>b</dt><dd>c</dd>|<dd>a</dd>|<dt>a</dt>|<div><dt>a</dt><dd>b</dd></div>|<div><p>a</p></div>|<div></div>',
  ),
  ...each(
    select('%'),
    '<button><selectedcontent></selectedcontent></button><option><b>a</b></option>|<div><option>a</option></div>|<p>a</p>',
  ),
  ...each(
    select('%'),
    '<optgroup><legend>a</legend><option>b</option></optgroup>|<optgroup><option>a</option></optgroup>|<option></option>',
  ),
  ...each(
    select('%'),
    '<option selected>a</option><option selected>b</option>|<option>a</option><hr><option><a href="/">b</a></option>',
  ),
  ...each(select('<option value="%">a</option>', 'required'), '|a'),
  ...each(
    table('<tr><td>a</td><td>b</td></tr><tr>%</tr>'),
    '|<td colspan="2">c</td>|<td colspan="3">c</td>|<td rowspan="2">c</td>|<td rowspan="0">c</td>',
  ),
  ...each(
    table('<tr><td>a</td><td>b</td></tr>', '%'),
    '<colgroup><col span="2"></colgroup>|<colgroup><col></colgroup>|<caption>a</caption><caption>b</caption>',
  ),
  ...each('<svg aria-hidden="true">%</svg>', '<circle r="1"></circle>|<cirlce r="1"></cirlce>'),
  ...[
    '<img alt="A" src="%">',
    '<embed src="%">',
    '<iframe title="A" src="%"></iframe>',
    '<form action="%"></form>',
  ].flatMap((markup) => each(markup, '| |a')),
  '<video src="a.mp4" loading="lazy"></video>',
  '<map name="m"><p><area href="/" alt="A" shape="default"></p></map>',
  '<embed type="video/mp4">',
];

/** Elements that need no particular parent, child or attribute, in the form that they need. */
const HOSTS = ['div', 'a href="/"', 'button type="button"', 'form', 'ol', 'details', 'dialog', 'video', 'textarea'];
const NEEDS_MORE = /^(popovertargetaction|command|formmethod|formenctype|wrap|xml:space)$/;

/** Each keyword that our data lists for an attribute of those elements. */
function listKeywordSamples(): string[] {
  const spec = new HtmlSpec();
  return HOSTS.flatMap((start) => {
    const [tag] = start.split(' ');
    const layers = ELEMENTS.get(tag)!.attributes;
    const names = new Set(layers.flatMap((layer) => [...layer.keys()]));
    return [...names].flatMap((name) => {
      const grammar = spec.findGrammar({ tag, namespace: 'html' }, name);
      const isRepeated =
        start.includes(`${name}=`) || (tag !== 'div' && spec.knows({ tag: 'div', namespace: 'html' }, name));
      if (typeof grammar !== 'object' || !('enum' in grammar) || isRepeated || NEEDS_MORE.test(name)) return [];
      const content = tag === 'details' ? '<summary>a</summary>' : tag === 'ol' ? '' : 'a';
      return [...grammar.enum, 'nonsense'].map((value) => `<${start} ${name}="${value}">${content}</${tag}>`);
    });
  });
}

/** The standard forbids these, and the Nu checker lets them pass. */
const DIFFERENCES = [
  // That year has 52 weeks.
  '<time datetime="2031-W53">a</time>',
  input('type="email" value="a"'),
  // An option holds nothing interactive.
  select('<option>a</option><hr><option><a href="/">b</a></option>'),
].map((body) => `only we reject ${body}`);

withJava('we accept what the Nu checker accepts, and no more', async () => {
  const samples = [...SAMPLES, ...listKeywordSamples()];
  const documents = samples.map((body, at) => [
    `nu/${at}.html`,
    `<!DOCTYPE html><html lang="en"><title>A</title><body>${body}`,
  ]);
  const components = samples.map((body, at) => component(`src/c${at}`, `C${at}`, body.replaceAll('@', '&#64;')));
  const folder = project(Object.assign(Object.fromEntries(documents), ...components));
  const jar = String(createRequire(__filename)('vnu-jar'));
  const [{ report }, { output }] = await Promise.all([
    check(folder, { rules: { 'control-name': 'off' } }),
    run(folder.root, ['java', '-jar', jar, '--errors-only', 'nu']),
  ]);
  expect(report.problems).toEqual([]);
  const byNu = new Set(
    [...output.matchAll(/^"([^"]+)":.* error: /gm)].map(([, file]) => parseInt(path.basename(file))),
  );
  const byUs = new Set(report.findings.map((finding) => Number(finding.component.slice(1))));
  expect(Math.min(byNu.size, samples.length - byNu.size)).toBeGreaterThan(80);
  const differing = samples.flatMap((body, at) =>
    byNu.has(at) === byUs.has(at) ? [] : `${byNu.has(at) ? 'only Nu' : 'only we'} reject ${body}`,
  );
  expect(differing).toEqual(DIFFERENCES);
});
