import type { FileSet } from './folder';

export interface PublishedClass {
  selector: string;
  /** The names of its signal inputs, which `members` declares. */
  inputs?: string[];
  members: string;
  template?: string;
  /** More fields of its `ɵɵngDeclare…` call. */
  more?: string;
}

/** A package in src/node_modules, as Angular's compiler writes one in partial mode. `head` stands before its classes. */
export function publish(name: string, classes: Record<string, PublishedClass>, head = ''): FileSet {
  const core = "import * as i0 from '@angular/core';";
  const written = Object.entries(classes).map(([type, { selector, inputs = [], members, template, more = '' }]) => {
    const [field, kind] = template === undefined ? ['ɵdir', 'Directive'] : ['ɵcmp', 'Component'];
    const listInputs = (write: (input: string) => string) =>
      `{ ${inputs.map((one) => `${one}: ${write(one)}`).join()} }`;
    const view = template === undefined ? '' : `template: ${JSON.stringify(template)},`;
    const declared = listInputs((one) => `{ alias: "${one}" }`);
    const compiled = listInputs((one) => `{ publicName: "${one}", isSignal: true, transformFunction: null }`);
    return [
      `export declare class ${type} { static ${field}: i0.ɵɵ${kind}Declaration<${type}, "${selector}", never, ${declared}, {}, never, never, true, never>; }`,
      `export class ${type} { ${members}\n  static ${field} = i0.ɵɵngDeclare${kind}({ type: ${type}, isStandalone: true, selector: "${selector}", inputs: ${compiled}, ${view} ${more} }); }`,
    ];
  });
  const folder = `src/node_modules/${name}`;
  return {
    [`${folder}/package.json`]: { name, exports: { '.': { types: './index.d.ts', default: './index.mjs' } } },
    [`${folder}/index.d.ts`]: [core, ...written.map(([types]) => types)].join('\n'),
    [`${folder}/index.mjs`]: [core, head, ...written.map(([, code]) => code)].join('\n'),
  };
}
