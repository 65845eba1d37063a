import fs from 'node:fs';
import path from 'node:path';
import type { RawFinding } from '../model/finding';
import { toSuggestion, type TemplateOwner } from '../model/fix';
import type { Fix, Place, TextEdit } from '../model/report';
import type { ProjectStyles } from '../styles/project-styles';
import { getOrCreate } from '../support/records';
import { formatPlace } from './formats/entries';
import { comparePlaces } from './merge';
import { hashDataId } from './variant-paths';

/** What can make a fix unsafe that no check of one component sees. */
export interface FixSources {
  /** Every component of the program, checked or not. */
  components: TemplateOwner[];
  styles: ProjectStyles;
}

/** Equal for the same edits of one text, under whichever name its file has. */
function identifyEdits({ edits }: Fix): string {
  return JSON.stringify(edits.map((edit) => ({ ...edit, file: '' })));
}

class FixLimits {
  private readonly owners = new Map<string, TemplateOwner>();
  /** By a template's file or string literal: the component of each use of it. */
  private readonly users = new Map<string, TemplateOwner[]>();
  private readonly agreed: Set<string>;

  constructor(
    findings: RawFinding[],
    private readonly sources: FixSources,
    private readonly workspaceRoot: string,
  ) {
    for (const owner of sources.components) {
      this.owners.set(hashDataId(owner.id), owner);
      const keys = owner.templateFile
        ? [this.identifyFile(owner.templateFile)]
        : (owner.literals ?? []).map(formatPlace);
      for (const key of keys) getOrCreate(this.users, key, () => []).push(owner);
    }
    this.agreed = new Set(
      findings.flatMap(({ fix, componentId }) => (fix?.isSafe ? componentId + identifyEdits(fix) : [])),
    );
  }

  findReason({ fix, componentId, domChanges = [], file }: RawFinding): string | undefined {
    const owner = this.owners.get(componentId);
    if (!owner || !fix?.isSafe) return undefined;
    const uses = fix.edits.map((edit) => this.listUsers(owner, edit));
    if (uses.some((users) => new Set(users).size < users.length)) return 'a template has this text more than once';
    const sharers = new Set([owner, ...uses.flat()]);
    const other = [...sharers].find(({ id }) => !this.agreed.has(hashDataId(id) + identifyEdits(fix)));
    if (other) return `${other.name} has the same template, and the edit is not known to be safe there`;
    const { styles, components } = this.sources;
    return domChanges.map((change) => styles.explain(change, file, sharers, components)).find(Boolean);
  }

  private listUsers({ templateFile, literals = [] }: TemplateOwner, edit: TextEdit): TemplateOwner[] {
    const isBefore = (start: Place): boolean => start.file === edit.file && comparePlaces(start, edit) <= 0;
    const literal = literals.filter(isBefore).sort(comparePlaces).at(-1);
    return this.users.get(literal ? formatPlace(literal) : this.identifyFile(templateFile ?? '')) ?? [];
  }

  /** Equal for all the names that links give to one file. */
  private identifyFile(file: string): string {
    try {
      const { dev, ino } = fs.statSync(path.resolve(this.workspaceRoot, file), { bigint: true });
      return ino === 0n ? file : `${dev} ${ino}`;
    } catch {
      return file;
    }
  }
}

/** Makes a suggestion of each fix that a style sheet may notice, or that is not safe for every user of its template. */
export function limitFixes(findings: RawFinding[], sources: FixSources, workspaceRoot: string): RawFinding[] {
  if (!findings.some(({ fix }) => fix?.isSafe)) return findings;
  const limits = new FixLimits(findings, sources, workspaceRoot);
  return findings.map((one) => (one.fix ? { ...one, fix: toSuggestion(one.fix, limits.findReason(one)) } : one));
}
