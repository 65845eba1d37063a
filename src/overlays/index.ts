import type ts from 'typescript';
import { DIALOG_METHODS } from '../libraries/lookup';
import type { FileOverlays } from '../model/overlay';
import type { OverlayCode, OverlayReader } from '../program/program-reader';
import { StaticValues } from '../routes/static-values';
import { CallReader } from './calls';
import { ClassValues } from './class-values';
import { readOutletClasses } from './outlet-classes';

function createCallTest(names: ReadonlySet<string>): RegExp {
  return new RegExp(`\\b(${[...names].map((name) => name.replaceAll('$', '\\$')).join('|')})\\s*[<(]`);
}

/** Reads the files again for as long as they declare new wrappers, whose callers may be in any of them. */
function readFiles(
  code: OverlayCode,
  classValues: ClassValues,
  files: Map<string, ts.SourceFile>,
  wrappers: string[],
): Record<string, FileOverlays> {
  const found: Record<string, FileOverlays> = {};
  const names = new Set<string>();
  let added = new Set([...DIALOG_METHODS.map(({ method }) => method), ...wrappers]);
  while (added.size > 0) {
    const mayCall = createCallTest(added);
    for (const name of added) names.add(name);
    const reader = new CallReader(code, classValues, names);
    for (const [shown, file] of files) if (mayCall.test(file.text)) found[shown] = reader.read(file);
    const declared = Object.values(found).flatMap((one) => one.wrappers.map(({ name }) => name));
    added = new Set(declared.filter((name) => !names.has(name)));
  }
  return found;
}

/** Reads what a program's code opens and what its outlets show. Nothing is run. */
export function createOverlayReader(code: OverlayCode): OverlayReader {
  const classValues = new ClassValues(code.syntax, new StaticValues(code.syntax, code.resolver, []));
  return {
    readFiles: (files, wrappers) => readFiles(code, classValues, files, wrappers),
    readOutlets: (owner, names) => readOutletClasses(code, classValues, owner, names),
  };
}
