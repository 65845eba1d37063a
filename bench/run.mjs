// npm run bench -- [workspace] [--project name] [--runs 3] [--components 1000] [--no-scale]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { generateWorkspace } from './generate.mjs';
import { combinationsOf, copyTemplates } from './templates.mjs';

const here = path.dirname(fileURLToPath(import.meta.url));
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    project: { type: 'string' },
    runs: { type: 'string', default: '3' },
    components: { type: 'string', default: '1000' },
    'no-scale': { type: 'boolean' },
    dist: { type: 'string', default: path.join(here, '../dist/src') },
  },
});
const temporary = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'html-bridge-bench-')));
process.on('exit', () => fs.rmSync(temporary, { recursive: true, force: true }));
// Ctrl+C ends the measured process, and this one must live to restore the edited template.
process.on('SIGINT', () => process.exit(130));

function jobFor(workspace, name) {
  const scratch = path.join(temporary, `${name}-scratch`);
  fs.mkdirSync(scratch);
  return { workspace, scratch, project: options.project, dist: options.dist };
}

function generated(count) {
  return jobFor(
    generateWorkspace(path.join(temporary, `${count}`), count, path.join(here, '../node_modules')),
    `${count}`,
  );
}

/** One run of a subject in a process of its own. Its time is the whole process's, unless it gives one. */
function measure(subject, job) {
  const file = path.join(job.scratch, 'job.json');
  fs.writeFileSync(file, JSON.stringify(job));
  const start = performance.now();
  const output = execFileSync(process.execPath, [path.join(here, 'subjects.mjs'), subject, file], {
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

function measureCold(job) {
  for (const name of ['report', 'cache']) fs.rmSync(path.join(job.scratch, name), { recursive: true, force: true });
  return measure('bridge', job);
}

function print(name, { seconds, megabytes }, note = '') {
  console.log(`${name.padEnd(44)} ${seconds.toFixed(2).padStart(7)} s ${megabytes.toFixed(0).padStart(6)} MB  ${note}`);
}

function compareRuns(job, files) {
  const edited = files.toSorted((a, b) => fs.statSync(a).size - fs.statSync(b).size)[files.length >> 1];
  const original = fs.readFileSync(edited);
  const editing = (run) => {
    try {
      return run();
    } finally {
      fs.writeFileSync(edited, original);
    }
  };
  const [eslint, program, cold, warm, edit] = medians(
    () => measure('eslint', job),
    () => measure('program', job),
    () => measureCold(job),
    () => measure('bridge', job),
    () =>
      editing(() => {
        fs.appendFileSync(edited, '<p>Edited</p>');
        return measure('bridge', job);
      }),
  );
  const watch = editing(() => measure('watch', { ...job, edited }));
  const against = ({ seconds }) => `${(seconds / eslint.seconds).toFixed(2)} x angular-eslint`;
  print(`angular-eslint, ${eslint.templates} templates`, eslint);
  print('TypeScript program and checker alone', program, against(program));
  print(`cold, ${cold.components} components`, cold, against(cold));
  print('nothing changed', warm, against(warm));
  print(`one template edited, ${edit.checked} checked again`, edit, against(edit));
  print('one template edited, in watch mode', watch, against(watch));
}

function compareExpansion(job, files) {
  const templates = files.filter((file) => combinationsOf(file, options.dist) <= 64);
  const [peer, expansion, text] = medians(
    ...['peerExpansion', 'expansion', 'textExpansion'].map((subject) => () => measure(subject, { ...job, templates })),
  );
  const against = ({ seconds }) => `${(peer.seconds / seconds).toFixed(1)} x as fast`;
  print(`0.0.33 expanding ${templates.length} templates`, peer);
  print('the same, through the same interface', expansion, against(expansion));
  print('the same, without their component files', text, against(text));
}

function compareSizes(count) {
  const [small, large] = [count, 10 * count].map((size) => {
    const job = { ...(size === count && !positionals[0] ? main : generated(size)), project: undefined };
    const [bridge] = size === count ? medians(() => measureCold(job)) : [measureCold(job)];
    return { size, bridge, program: measure('program', job) };
  });
  for (const { size, bridge, program } of [small, large])
    print(`cold, ${size} generated components`, bridge, `TypeScript alone: ${program.megabytes.toFixed(0)} MB`);
  const growth = (subject, figure) => (large[subject][figure] / small[subject][figure]).toFixed(1);
  console.log(
    `Ten times the size: ${growth('bridge', 'seconds')} x the time and ${growth('bridge', 'megabytes')} x the memory (TypeScript alone: ${growth('program', 'megabytes')} x)`,
  );
}

if (!fs.existsSync(path.join(here, 'node_modules'))) {
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: here,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
}
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`);
const main = positionals[0]
  ? jobFor(path.resolve(process.env.INIT_CWD ?? '.', positionals[0]), 'given')
  : generated(Number(options.components));
// A first run lists the templates, and brings the workspace into the system's file cache.
measureCold(main);
const report = JSON.parse(fs.readFileSync(path.join(main.scratch, 'report/report.json'), 'utf8'));
const files = copyTemplates(report, main.workspace, main.scratch);
compareRuns(main, files);
compareExpansion(main, files);
if (!options['no-scale']) compareSizes(Number(options.components));
