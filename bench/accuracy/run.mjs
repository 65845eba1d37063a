// Measures our findings against axe-core on the running application. See docs/accuracy.md.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { openProject, UserError } from './checker.mjs';
import { compare } from './compare.mjs';
import { crawl } from './crawl.mjs';
import { InputError } from './errors.mjs';
import { writeMarkedCopy } from './marked-copy.mjs';
import { formatResult } from './print.mjs';
import { listRoutes } from './routes.mjs';
import { loadScript } from './script.mjs';
import { openBuild } from './server.mjs';
import { SourceElements } from './source-elements.mjs';

const USAGE = `npm run accuracy -- mark <workspace> <copy> [--project name]
npm run accuracy -- measure <workspace> <build> [--project name] [--out folder] [--script file] [--route path]...
                            [--max-gestures 200]
npm run accuracy -- compare <workspace> <observations.json> [--project name] [--out folder]`;

const OPTIONS = {
  project: { type: 'string' },
  out: { type: 'string' },
  script: { type: 'string' },
  route: { type: 'string', multiple: true },
  'max-gestures': { type: 'string', default: '200' },
};

/** npm runs a script in the package's folder, but paths are meant from where it was called. */
function resolve(file) {
  return path.resolve(process.env.INIT_CWD ?? '.', file);
}

function makeOutputFolder(project, { out = path.join('reports/accuracy', project.name) }) {
  const folder = resolve(out);
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`${folder} cannot be made: ${error.message}. Name another folder with --out.`);
  }
  return folder;
}

async function writeResult(project, report, observed, folder) {
  const result = await compare(project, report, observed);
  const file = path.join(folder, 'accuracy.json');
  fs.writeFileSync(file, `${JSON.stringify(result, null, 2)}\n`);
  console.log(`${formatResult(result)}\n\nAll of it is in ${file}`);
}

function readObservations(file) {
  const remedy = 'Name the observations.json that the "measure" step wrote.';
  let observed;
  try {
    observed = JSON.parse(fs.readFileSync(file, 'utf8'));
  } catch (error) {
    throw new InputError(`${file} cannot be read: ${error.message}. ${remedy}`);
  }
  if (!Array.isArray(observed?.states)) throw new InputError(`${file} has no states of a page. ${remedy}`);
  return observed;
}

const STEPS = {
  async mark(workspace, copy, options) {
    const { marked, unmarked } = writeMarkedCopy(await openProject(workspace, options.project), copy);
    for (const { place, reason } of unmarked) console.log(`${place} not marked: ${reason}`);
    console.log(`Marked ${marked} elements in ${copy}. Build that copy, then run the "measure" step on its output.`);
  },

  async measure(workspace, buildFolder, options) {
    if (!/^\d+$/.test(options['max-gestures']))
      throw new InputError(`--max-gestures is "${options['max-gestures']}". Give it a whole number.`);
    const build = openBuild(buildFolder);
    const script = await loadScript(options.script && resolve(options.script));
    const project = await openProject(workspace, options.project);
    const report = await project.readReport();
    const routes = listRoutes(report, new SourceElements(project), options.route);
    const folder = makeOutputFolder(project, options);
    const maxGestures = Number(options['max-gestures']);
    const observed = await crawl(build, routes, { script, maxGestures, onProgress: console.error });
    fs.writeFileSync(path.join(folder, 'observations.json'), JSON.stringify(observed));
    await writeResult(project, report, observed, folder);
  },

  async compare(workspace, file, options) {
    const observed = readObservations(file);
    const project = await openProject(workspace, options.project);
    await writeResult(project, await project.readReport(), observed, makeOutputFolder(project, options));
  },
};

try {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: OPTIONS });
  const [step, ...paths] = positionals;
  if (!Object.hasOwn(STEPS, step) || paths.length !== 2) throw new InputError(`Give a step and two paths:\n${USAGE}`);
  await STEPS[step](...paths.map(resolve), values);
} catch (error) {
  const isUsage = String(error.code).startsWith('ERR_PARSE_ARGS');
  if (!(error instanceof InputError || error instanceof UserError || isUsage)) throw error;
  console.error(isUsage ? `${error.message}\n${USAGE}` : error.message);
  process.exitCode = 2;
}
