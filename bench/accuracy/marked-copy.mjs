import fs from 'node:fs';
import path from 'node:path';
import { InputError } from './errors.mjs';
import { formatPlace, writeMark } from './marks.mjs';
import { SourceElements } from './source-elements.mjs';

/** History and caches. A cache would hand the build its unmarked results. */
const NOT_COPIED = new Set(['.git', '.angular', '.nx']);

function isInside(folder, file) {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** Links are followed, so that no mark is written through one into the original. Installed packages are linked. */
function copyFolder(from, to, outer = []) {
  const real = fs.realpathSync(from);
  if (outer.includes(real)) return;
  fs.mkdirSync(to, { recursive: true });
  for (const name of fs.readdirSync(from).filter((one) => !NOT_COPIED.has(one))) {
    const [source, target] = [path.join(from, name), path.join(to, name)];
    const stats = fs.statSync(source, { throwIfNoEntry: false });
    if (stats?.isFile()) fs.copyFileSync(source, target);
    else if (stats?.isDirectory() && name === 'node_modules') fs.symlinkSync(source, target, 'junction');
    else if (stats?.isDirectory()) copyFolder(source, target, [...outer, real]);
  }
}

/** Gives the marked text, and the elements whose start tag is not spelt out at their position. */
function markText(original, elements) {
  const byteOrderMark = original.startsWith('\uFEFF') ? '\uFEFF' : '';
  const lines = original.slice(byteOrderMark.length).split('\n');
  const missed = [];
  // From the right, so that the columns still to come stay true.
  for (const element of elements.toSorted((a, b) => b.nameEnd.column - a.nameEnd.column)) {
    const { line, column } = element.nameEnd;
    const text = lines[line - 1] ?? '';
    const before = text.slice(0, column - 1);
    if (before.toLowerCase().endsWith(element.tag))
      lines[line - 1] = before + writeMark(element.place) + text.slice(column - 1);
    else missed.push(element);
  }
  return { text: byteOrderMark + lines.join('\n'), missed };
}

function assertIsFree(root, copy) {
  if (isInside(root, copy))
    throw new InputError(`${copy} is inside the workspace, which would be copied into itself. Name a folder outside.`);
  const stats = fs.statSync(copy, { throwIfNoEntry: false });
  if (stats && (!stats.isDirectory() || fs.readdirSync(copy).length > 0))
    throw new InputError(`${copy} exists and is no empty folder, so it was left alone. Remove it, or name another.`);
}

/** Copies a workspace, and writes its source position on each element. It says what it could not mark. */
export function writeMarkedCopy(project, copy) {
  assertIsFree(project.root, copy);
  copyFolder(project.root, copy);
  const unmarked = project.components
    .filter(({ template }) => !template)
    .map(({ name, file, problems: [problem] }) => ({
      place: problem ? formatPlace(problem) : file,
      reason: problem?.message ?? `The template of ${name} cannot be read.`,
    }));
  let marked = 0;
  for (const [file, elements] of new SourceElements(project).listByFile()) {
    const target = path.resolve(copy, file);
    if (!isInside(copy, target) || file.split('/').includes('node_modules')) {
      unmarked.push({ place: file, reason: 'It is outside the workspace, so it was not copied.' });
      continue;
    }
    const { text, missed } = markText(fs.readFileSync(target, 'utf8'), elements);
    fs.writeFileSync(target, text);
    marked += elements.length - missed.length;
    unmarked.push(
      ...missed.map(({ place, tag }) => ({ place, reason: `The name of <${tag}> is not spelt out here.` })),
    );
  }
  return { marked, unmarked };
}
