import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { InputError } from './errors.mjs';

const EXPORTS = { setUp: 'function', signIn: 'function', parameters: 'object', paths: 'object' };

/** Loads the module of `--script`. An error of one of its functions names the file. */
export async function loadScript(file) {
  if (file === undefined) return {};
  if (!fs.existsSync(file)) throw new InputError(`${file} does not exist. Give --script the path of an ES module.`);
  const fail = (what) => (error) => {
    throw new InputError(`${file}: ${what}: ${error?.message ?? error}\nMend the script, and run again.`);
  };
  const script = { ...(await import(pathToFileURL(file).href).catch(fail('it cannot be loaded'))) };
  for (const [name, value] of Object.entries(script)) {
    if (!Object.hasOwn(EXPORTS, name))
      throw new InputError(`${file} exports "${name}". It may export only ${Object.keys(EXPORTS).join(', ')}.`);
    if (typeof value !== EXPORTS[name] || value === null)
      throw new InputError(`${file}: "${name}" has the wrong type. Export a plain ${EXPORTS[name]} by that name.`);
    if (typeof value === 'function')
      script[name] = (given) => (async () => value(given))().catch(fail(`"${name}" failed`));
  }
  return script;
}
