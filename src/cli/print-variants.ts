import { expandTemplateFile } from '../api';
import { showPlace } from '../console/findings';
import { printable, printableLines, type Terminal } from '../console/terminal';
import type { Variant } from '../model/expansion';
import type { Remark } from '../model/report';
import type { Settings } from '../workspace/settings';

function listVariants(title: string, variants: Variant[]): string[] {
  return variants.flatMap(({ html, when }, index) => {
    const conditions = when.length > 0 ? `, when ${when.join(' and ')}` : '';
    // A condition may quote text that would end the comment.
    const label = printable(`${title} ${index + 1} of ${variants.length}${conditions}`).replace(/--(!?)>/g, '--$1&gt;');
    return [`<!-- ${label} -->`, process.stdout.isTTY ? printableLines(html) : html];
  });
}

/** Prints each variant below a comment that says when it renders. Anything else goes to standard error. */
export async function printVariants(file: string, settings: Settings, terminal: Terminal): Promise<boolean> {
  const { workspaceRoot, exhaustiveLimit, maxVariants, placeholder, document } = settings;
  const expansion = await expandTemplateFile(file, {
    workspaceRoot,
    exhaustiveLimit,
    maxVariants,
    placeholder,
    document,
  });
  const lines = [
    ...listVariants('variant', expansion.variants),
    ...expansion.fragments.flatMap(({ line, variants }) => listVariants(`fragment at line ${line}, variant`, variants)),
  ];
  if (lines.length > 0) terminal.print(lines.join('\n'));

  const remark = (kind: string, place: Remark): void =>
    terminal.printError(`${showPlace(place)} ${kind}: ${printable(place.message)}`);
  expansion.gaps.forEach((gap) => remark('gap', gap));
  expansion.problems.forEach((problem) => remark('problem', problem));
  if (expansion.problems.length > 0) return false;
  if (expansion.coverage !== 'exhaustive') {
    terminal.printError(`Coverage is ${expansion.coverage}. Raise --exhaustive-limit for more combinations.`);
  }
  return true;
}
