import path from 'node:path';
import type { DomChange, TemplateOwner } from '../model/fix';
import type { Inputs } from '../support/inputs';
import { relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import { createQuickTest, mayNotice } from './matching';
import { listReachable, SelectorLister } from './selectors';
import { StyleSheets, type Sheet, type StyleSettings } from './sheets';
import { UNKNOWN } from './statements';

/** Tells whether a project's style sheets depend on what a fix changes. It reads them when it is first asked. */
export class ProjectStyles {
  private readonly sheets: StyleSheets;
  private readonly selectors = new SelectorLister();
  private readonly mentions = new Map<string, Map<Sheet, boolean>>();
  private readonly answers = new Map<string, boolean>();
  private readonly ofComponents = new WeakMap<TemplateOwner, Sheet[]>();

  constructor(
    private readonly settings: StyleSettings,
    readonly inputs: Inputs,
  ) {
    this.sheets = new StyleSheets(settings, inputs);
  }

  /** The reason against a change to the template in `file`, which `owners` have, among all the `components`. */
  explain(
    change: DomChange,
    file: string,
    owners: Set<TemplateOwner>,
    components: TemplateOwner[],
  ): string | undefined {
    const { sheets } = this;
    const listSheets = (owner: TemplateOwner): Sheet[] =>
      getOrCreate(this.ofComponents, owner, () =>
        owner.styles ? sheets.listOfComponent(owner.file, owner.styles) : [],
      );
    const whole = [
      ...[...owners, ...components.filter(({ styles }) => styles?.areGlobal)].flatMap(listSheets),
      ...sheets.listEmbedded(path.resolve(this.settings.workspaceRoot, file)),
      ...sheets.listGlobal(),
    ];
    const test = createQuickTest(change);
    const key = JSON.stringify(change);
    const candidates = [
      ...whole.filter((sheet) => this.hasText(sheet, test)).flatMap((sheet) => this.selectors.list(sheet)),
      // The other components reach this one only through `::ng-deep`.
      ...components
        .flatMap(listSheets)
        .filter((sheet) => this.hasText(sheet, test) && this.hasText(sheet, /deep|>>>/))
        .flatMap((sheet) => this.selectors.list(sheet).filter(({ isDeep }) => isDeep)),
    ];
    const found = candidates.find(
      ({ text }) => test.test(text) && getOrCreate(this.answers, `${text} ${key}`, () => mayNotice(text, change)),
    );
    if (found)
      return `\`${found.text.replaceAll(UNKNOWN, '…')}\` in ${this.show(found.file)} may then match other elements`;
    return change.kind === 'wrap' ? this.findUnknownRules(change, listReachable(whole)) : undefined;
  }

  private findUnknownRules({ element, children }: DomChange & { kind: 'wrap' }, sheets: Sheet[]): string | undefined {
    const unread = sheets.find(({ text }) => text === undefined);
    if (unread)
      return `the styles in ${this.show(unread.file)} cannot be read, and may depend on the present structure`;
    // Such a sheet gets rules like `.divide-y > *` at build time, from the class names that templates use.
    const generated = sheets.find(({ text = '' }) => /^\s*@tailwind\b/m.test(text));
    const hasClass = [element, ...children].some(({ classes }) => classes?.length !== 0);
    return generated && hasClass
      ? `${this.show(generated.file)} makes rules from class names, which may depend on the present structure`
      : undefined;
  }

  private hasText(root: Sheet, pattern: RegExp): boolean {
    const known = getOrCreate(this.mentions, pattern.source, () => new Map<Sheet, boolean>());
    const has = (sheet: Sheet): boolean => getOrCreate(known, sheet, () => pattern.test(sheet.text ?? ''));
    const roots = getOrCreate(this.mentions, `through imports: ${pattern.source}`, () => new Map<Sheet, boolean>());
    return getOrCreate(roots, root, () => listReachable([root]).some(has));
  }

  private show(file: string): string {
    return relativePath(this.settings.workspaceRoot, file);
  }
}
