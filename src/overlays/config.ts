import type ts from 'typescript';
import type { Value } from '../routes/static-values';
import type { Syntax } from '../syntax/syntax';
import type { ClassValues } from './class-values';
import type { Option } from './containers';

/** Whether code may give the object this key after it is made. */
function isSetLater({ ts }: Syntax, object: ts.Node, key: string): boolean {
  const scope = ts.findAncestor(object, ts.isClassLike) ?? object.getSourceFile();
  const spelling = key.replace(/\W/g, '\\$&');
  return new RegExp(`(\\.${spelling}|\\[['"]${spelling}['"]\\]) *(\\?\\?|\\|\\|)?=[^=]`).test(scope.getText());
}

/** An option of a config, by its path. Of several configs that a call may get, one that lacks it decides. */
export function readOption(
  syntax: Syntax,
  classValues: ClassValues,
  config: Value | undefined,
  path: string[],
): Option {
  if (!config) return false;
  const { values } = classValues;
  const [key, ...rest] = path;
  const options = classValues.resolve(config).flatMap((one): Option | Option[] => {
    const { node } = one;
    if (classValues.isNothing(one)) return false;
    if (key === undefined) return values.readText(one) ?? true;
    const isFresh = syntax.ts.isNewExpression(node) && !node.arguments?.length;
    const found = isFresh ? [] : classValues.readKey(one, key);
    if (found?.length) return found.map((inner) => readOption(syntax, classValues, inner, rest));
    return found && !isSetLater(syntax, node, key) ? false : undefined;
  });
  if (options.includes(undefined)) return undefined;
  // A value that is sometimes missing is most often an optional parameter that is passed on.
  return new Set(options).size > 1 ? path.length === 0 || !options.includes(false) || undefined : (options[0] ?? false);
}
