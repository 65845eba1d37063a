// One measured process: `node subjects.mjs <subject> <job.json>`. It prints its figures as JSON.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const [subject, jobFile] = process.argv.slice(2);
const job = JSON.parse(fs.readFileSync(jobFile, 'utf8'));
const unbundled = (file) => require(path.join(job.dist, file));
/** The bundle has the parts that are timed. An earlier build has no bundle. */
const bundle = fs.existsSync(path.join(job.dist, 'run/bundle.js')) ? unbundled('run/bundle.js') : {};
const ours = (file) => bundle[file]?.() ?? unbundled(file);
/** An earlier build, which `--dist` or `--against` may name, has these at the top. */
const oursInRun = (file) => ours(fs.existsSync(path.join(job.dist, `${file}.js`)) ? file : `run/${file}`);

/** The settings that the command line would use, with the report and the cache out of the workspace's way. */
function readSettings() {
  const command = ours('cli/arguments').parseCommand(job.project ? ['--project', job.project] : [], job.workspace);
  const [{ settings }] = ours('cli/plan').planTasks(command, job.workspace);
  const [outputPath, cachePath, libraryCachePath] = ['report', 'cache', 'libraries'].map((name) =>
    path.join(job.scratch, name),
  );
  return { ...settings, outputPath, cachePath, libraryCachePath, ownsProcess: true };
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function measureHeap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

/** Times `expand` over the job's template files, leaving out the start of the process. */
async function timeExpansion(expand) {
  const start = performance.now();
  for (const file of job.templates) await expand(file);
  return { seconds: (performance.now() - start) / 1000 };
}

const SUBJECTS = {
  async bridge() {
    const { report, checked, checkedPages } = await oursInRun('bridge').runBridge(readSettings());
    return { checked, checkedPages, components: report.components.length, routes: report.pages.length };
  },

  /** Not timed: the text of each template, and how many components use its component directly. */
  async survey() {
    const settings = { ...readSettings(), cachePath: undefined, libraryCachePath: undefined, workers: 0 };
    const project = new (ours('run/project').Project)(settings);
    const { jobs } = ours('run/selection').selectComponents(await project.discover(), settings);
    const { linked } = await project.discovery.link(jobs);
    const uses = Object.values(project.cache.results.dependencies).flat();
    const components = jobs.map(({ id }) => {
      const { file, component } = linked.directives[id];
      const template = component.template ?? { file, inline: true, text: '' };
      return { file, template, users: uses.filter((used) => used === id).length };
    });
    return { components };
  },

  /** Unsaved edits as an editor sends them: ten in a row to each of some templates, over and over. */
  async editor() {
    const checker = new (ours('index').Checker)({ cache: false });
    const edit = async (count) => {
      const file = job.templates[Math.floor(count / 10) % job.templates.length];
      const text = `${fs.readFileSync(file, 'utf8')}<span>Typed ${count}</span>`;
      const start = performance.now();
      await checker.checkFile(file, text);
      return (performance.now() - start) / 1000;
    };
    await checker.checkFile(job.templates[0]);
    const [times, heaps] = [[], []];
    for (let count = 1; count <= job.edits; count++) {
      times.push(await edit(count - 1));
      if (count % 100 === 0) heaps.push(measureHeap());
    }
    return { seconds: median(times), slow: times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.9)], heaps };
  },

  async watch() {
    const runs = oursInRun('watch').watchBridge(readSettings());
    await runs.next();
    const original = fs.readFileSync(job.edited);
    const times = [];
    // The first edits warm the process up, as they would in a working day.
    for (let edit = 0; edit < 7; edit++) {
      const next = runs.next();
      const start = performance.now();
      fs.writeFileSync(job.edited, `${original}<span>Watched ${edit}</span>`);
      await next;
      times.push((performance.now() - start) / 1000);
    }
    await runs.return();
    return { seconds: median(times) };
  },

  async eslint() {
    const { ESLint } = require('eslint');
    const { configs } = require('angular-eslint');
    const presets = [...configs.templateRecommended, ...configs.templateAccessibility];
    const overrideConfig = presets.map((config) => ({ ...config, files: ['**/*.html'] }));
    const eslint = new ESLint({ cwd: job.scratch, overrideConfigFile: true, overrideConfig });
    return { templates: (await eslint.lintFiles('templates')).length };
  },

  async program() {
    const ts = createRequire(path.join(job.workspace, 'package.json'))('typescript');
    const [file] = readSettings().tsConfig;
    const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
      file,
      {},
      { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
    );
    return { files: ts.createProgram(fileNames, options).getTypeChecker() && fileNames.length };
  },

  async peerExpansion() {
    const { parseAngularTemplateFile } = await import('peer-bridge');
    return timeExpansion((file) => parseAngularTemplateFile(file, {}).catch(() => []));
  },

  async textExpansion() {
    const { expandTemplate } = ours('index');
    return timeExpansion((file) => expandTemplate(fs.readFileSync(file, 'utf8'), { workspaceRoot: job.workspace }));
  },

  async expansion() {
    const { parseAngularTemplateFile } = ours('index');
    return timeExpansion((file) => parseAngularTemplateFile(file));
  },
};

const figures = await SUBJECTS[subject]();
const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
console.log(JSON.stringify({ ...figures, megabytes: maxRSS / 1024, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6 }));
