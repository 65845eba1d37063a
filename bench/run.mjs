// npm run bench -- [workspace] [--project name] [--runs 3] [--only runs,editor,expansion,scale]
//   [--components 1000] [--routes 100] [--edits 500] [--against checkout]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { generateWorkspace } from './generate.mjs';
import { countCombinations, copyTemplates } from './templates.mjs';

const here = path.dirname(fileURLToPath(import.meta.url));
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    project: { type: 'string' },
    runs: { type: 'string', default: '3' },
    components: { type: 'string', default: '1000' },
    routes: { type: 'string', default: '100' },
    edits: { type: 'string', default: '500' },
    only: { type: 'string', default: 'runs,editor,expansion,scale' },
    against: { type: 'string' },
    dist: { type: 'string', default: path.join(here, '../dist/src') },
  },
});
const temporary = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'html-bridge-bench-')));
process.on('exit', () => {
  restoreFiles();
  fs.rmSync(temporary, { recursive: true, force: true });
});
// Ctrl+C ends the measured process, and this one must live to restore the edited files.
process.on('SIGINT', () => process.exit(130));

function createJob(workspace, name) {
  const scratch = path.join(temporary, `${name}-scratch`);
  fs.mkdirSync(scratch);
  return { workspace, scratch, project: options.project, dist: options.dist };
}

function generate(size) {
  const name = `${size.components}-${size.routes}`;
  const workspace = generateWorkspace(path.join(temporary, name), size, path.join(here, '../node_modules'));
  return { ...createJob(workspace, name), project: undefined };
}

/** One run of a subject in a process of its own. Its time is the whole process's, unless it gives one. */
function measure(subject, job) {
  const file = path.join(job.scratch, 'job.json');
  fs.writeFileSync(file, JSON.stringify(job));
  const start = performance.now();
  const output = execFileSync(process.execPath, ['--expose-gc', path.join(here, 'subjects.mjs'), subject, file], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { seconds: (performance.now() - start) / 1000, ...JSON.parse(output.trim().split('\n').at(-1)) };
}

/** The median of each measurement. They take turns, so that a machine whose speed drifts favours none. */
function medians(...measurements) {
  const rounds = Array.from({ length: Number(options.runs) }, () => measurements.map((one) => one()));
  return measurements.map(
    (_, at) => rounds.map((round) => round[at]).sort((a, b) => a.seconds - b.seconds)[rounds.length >> 1],
  );
}

/** `kept` is a folder that stays from the run before. */
function measureCold(job, kept) {
  restoreFiles();
  for (const name of ['report', 'cache', 'libraries'].filter((one) => one !== kept))
    fs.rmSync(path.join(job.scratch, name), { recursive: true, force: true });
  return measure('bridge', job);
}

function print(name, { seconds, megabytes }, note = '') {
  console.log(
    `${name.padEnd(60)} ${seconds.toFixed(seconds < 1 ? 3 : 2).padStart(7)} s ${megabytes.toFixed(0).padStart(6)} MB  ${note}`,
  );
}

/** The original content of each file that has been edited. */
const originals = new Map();

function editFile(file, edit) {
  const content = fs.readFileSync(file);
  if (!originals.has(file)) originals.set(file, content);
  fs.writeFileSync(file, edit(content));
}

function restoreFiles() {
  for (const [file, content] of originals) fs.writeFileSync(file, content);
  originals.clear();
}

/** A run from the cache after one more edit. */
function measureEdit(job, file, edit) {
  editFile(file, edit);
  return measure('bridge', job);
}

function describeChecked({ checked, checkedPages }) {
  return `redid ${checked} + ${checkedPages} pages`;
}

function compareRuns(job, components) {
  const locate = (file) => path.join(job.workspace, file);
  // Most components have at most one user. The one with the most has a row of its own.
  const fewestUsers = Math.max(1, Math.min(...components.map(({ users }) => users)));
  const ordinary = components.filter(({ users }) => users <= fewestUsers);
  const typical = ordinary[ordinary.length >> 1];
  const shared = components.toSorted((a, b) => b.users - a.users)[0];
  const addSpan = (original) => `${original}<span>Edited</span>`;
  const earlier = options.against && path.resolve(process.env.INIT_CWD ?? '.', options.against, 'dist/src');
  const [eslint, program, before, cold, withLibraries, warm, edit, comment, wide] = medians(
    () => measure('eslint', job),
    () => measure('program', job),
    () => (earlier ? measureCold({ ...job, dist: earlier }) : { seconds: 0 }),
    () => measureCold(job),
    () => measureCold(job, 'libraries'),
    () => measure('bridge', job),
    () => measureEdit(job, locate(typical.template.file), addSpan),
    () => measureEdit(job, locate(typical.file), (original) => `// Edited\n${original}`),
    () => measureEdit(job, locate(shared.template.file), addSpan),
  );
  const edited = locate(typical.template.file);
  const watch = measure('watch', { ...job, edited });
  restoreFiles();
  const against = ({ seconds }) => `${(seconds / eslint.seconds).toFixed(2)} x angular-eslint`;
  print(`angular-eslint, ${eslint.templates} templates`, eslint);
  print('TypeScript program and checker alone', program, against(program));
  const [time, cpu] = ['seconds', 'cpuSeconds'].map((figure) => (cold[figure] / before[figure]).toFixed(2));
  const ofEarlier = earlier ? `, ${time} x the earlier build (${cpu} x in CPU time)` : '';
  if (earlier) print('cold, the earlier build', before, against(before));
  print(`cold, ${cold.components} components and ${cold.routes} routes`, cold, against(cold) + ofEarlier);
  print('the same, with the libraries already read', withLibraries, against(withLibraries));
  print('nothing changed', warm, against(warm));
  print(`one template edited, ${describeChecked(edit)}`, edit, against(edit));
  print('one template edited, in watch mode', watch, against(watch));
  print(`a comment added to one .ts file, ${describeChecked(comment)}`, comment, against(comment));
  const ofCold = `${(wide.seconds / cold.seconds).toFixed(2)} x cold`;
  print(`${path.basename(shared.template.file)} edited, ${describeChecked(wide)}`, wide, `${against(wide)}, ${ofCold}`);
  return eslint;
}

function compareEditor(job, files, eslint = measure('eslint', job)) {
  const templates = [...Array(10).keys()].map((at) => files[Math.floor(((at + 0.5) * files.length) / 10)]);
  const editor = measure('editor', { ...job, templates, edits: Number(options.edits) });
  const ratio = (editor.seconds / eslint.seconds).toFixed(3);
  print(`an unsaved edit, median of ${options.edits}`, editor, `${ratio} x angular-eslint`);
  const heaps = editor.heaps.map((heap) => heap.toFixed(0)).join(', ');
  console.log(`  nine in ten within ${editor.slow.toFixed(3)} s; the heap after each hundred: ${heaps} MB`);
}

function compareExpansion(job, files) {
  const templates = files.filter((file) => countCombinations(file, options.dist) <= 64);
  const [peer, expansion, text] = medians(
    ...['peerExpansion', 'expansion', 'textExpansion'].map((subject) => () => measure(subject, { ...job, templates })),
  );
  const against = ({ seconds }) => `${(peer.seconds / seconds).toFixed(1)} x as fast`;
  print(`0.0.33 expanding ${templates.length} templates`, peer);
  print('the same, through the same interface', expansion, against(expansion));
  print('the same, without their component files', text, against(text));
}

/** One cold run each of a generated workspace, and of one with ten times its `unit`. */
function compareSizes(unit, size) {
  const [small, large] = [size, { ...size, [unit]: 10 * size[unit] }].map((one) => {
    const figures = measureCold(generate(one));
    print(`cold, ${one[unit]} generated ${unit}`, figures);
    return figures;
  });
  const growth = (figure) => (large[figure] / small[figure]).toFixed(1);
  console.log(`  ten times the ${unit}: ${growth('seconds')} x the time and ${growth('megabytes')} x the memory`);
}

function compareOnWorkspace(parts) {
  const job = positionals[0]
    ? createJob(path.resolve(process.env.INIT_CWD ?? '.', positionals[0]), 'given')
    : generate({ components: Number(options.components), routes: Number(options.routes) });
  // This first run also brings the workspace into the system's file cache.
  const { components } = measure('survey', job);
  copyTemplates(components, job.workspace, job.scratch);
  const measureSize = ({ template }) => fs.statSync(path.join(job.workspace, template.file)).size;
  const external = components
    .filter(({ template }) => !template.inline)
    .sort((a, b) => measureSize(a) - measureSize(b));
  if (external.length === 0) throw new Error('The benchmark edits template files, and this project has none.');
  const files = [...new Set(external.map(({ template }) => path.join(job.workspace, template.file)))];
  const eslint = parts.includes('runs') ? compareRuns(job, external) : undefined;
  if (parts.includes('editor')) compareEditor(job, files, eslint);
  if (parts.includes('expansion')) compareExpansion(job, files);
}

if (!fs.existsSync(path.join(here, 'node_modules'))) {
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: here,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
}
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`);
const parts = options.only.split(',');
if (parts.some((part) => part !== 'scale')) compareOnWorkspace(parts);
if (parts.includes('scale')) {
  compareSizes('components', { components: Number(options.components), routes: 1 });
  compareSizes('routes', { components: 0, routes: Number(options.routes) });
}
