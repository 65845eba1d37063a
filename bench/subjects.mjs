// One measured process: `node subjects.mjs <subject> <job.json>`. It prints its figures as JSON.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const [subject, jobFile] = process.argv.slice(2);
const job = JSON.parse(fs.readFileSync(jobFile, 'utf8'));
const ours = (file) => require(path.join(job.dist, file));

/** The settings that the command line would use, with the report and the cache out of the workspace's way. */
function settingsOf() {
  const command = ours('cli/arguments').parseCommand(job.project ? ['--project', job.project] : [], job.workspace);
  const [{ settings }] = ours('cli/plan').planTasks(command, job.workspace);
  return { ...settings, outputPath: path.join(job.scratch, 'report'), cachePath: path.join(job.scratch, 'cache') };
}

/** Times `expand` over the job's template files, leaving out the start of the process. */
async function timeExpansion(expand) {
  const start = performance.now();
  for (const file of job.templates) await expand(file);
  return { seconds: (performance.now() - start) / 1000 };
}

const SUBJECTS = {
  async bridge() {
    const { report, checked } = await ours('bridge').runBridge(settingsOf());
    return { checked, components: report.components.length };
  },

  async watch() {
    const runs = ours('watch').watchBridge(settingsOf());
    await runs.next();
    const original = fs.readFileSync(job.edited);
    const times = [];
    // The first edits warm the process up, as they would in a working day.
    for (let edit = 0; edit < 7; edit++) {
      const next = runs.next();
      const start = performance.now();
      fs.writeFileSync(job.edited, `${original}<p>Watched ${edit}</p>`);
      await next;
      times.push((performance.now() - start) / 1000);
    }
    await runs.return();
    return { seconds: times.sort((a, b) => a - b)[3] };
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
    const [file] = settingsOf().tsConfig;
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
console.log(JSON.stringify({ ...figures, megabytes: process.resourceUsage().maxRSS / 1024 }));
