import { HOLDS_NO_TEXT } from '../../html/contexts';
import type { PlanElement, PlanText } from '../../plan/plan';
import { assertDefined, getOrCreate } from '../../support/records';
import type { Value } from '../../values/value';
import type { RuleLevels, Verdict } from '../catalogue';
import type { Claim } from '../claim';
import { isElement, routeTo, spanOfNode, type Occurrence } from '../occurrences';
import { CUSTOM, isForeign, signatureOf } from '../signatures';
import type { HtmlValidateProfile } from '../validators/html-validate-profile';
import { BrowserParser, TEXT, type Repair } from './browser-parser';
import { ContentModel, type Breach } from './content-model';

/** Where a node may go, by the content model and by the parser. One is kept for each validator config. */
export class NestingJudge {
  readonly parser = new BrowserParser();
  readonly model: ContentModel;

  constructor(private readonly profile: HtmlValidateProfile) {
    this.model = new ContentModel(profile);
  }

  signatureOf(element: PlanElement): string {
    return signatureOf(element, (tag) => this.profile.getMetadata(tag) !== null);
  }

  /** The index of the ancestor that may hold no text. */
  textHolder(chain: string[]): number | undefined {
    const holder = chain.slice(0, -1).findLastIndex((signature) => !this.model.isTransparent(signature));
    return HOLDS_NO_TEXT.has(chain[holder] ?? '') ? holder : undefined;
  }

  /** Whether anything is wrong with the last node of `chain`. */
  objects(chain: string[]): boolean {
    if (chain.at(-1) === TEXT) return this.textHolder(chain) !== undefined;
    return Boolean(this.model.breachOf(chain) ?? this.parser.repairOf(chain));
  }
}

/** Whether some of a text is there whatever its unknown parts are. */
export function hasFixedText(value: Value): boolean {
  if (value.kind === 'concat') return value.parts.some(hasFixedText);
  return value.kind === 'known' && /[^ \t\n\f\r]/.test(String(value.value ?? ''));
}

function nameOf({ node, uses }: Occurrence): string {
  const name = node.kind === 'element' ? `<${node.view.tag}>` : 'text';
  return uses.length > 0 ? `${name} (from ${node.owner.directive.name})` : name;
}

function repairWords(repair: Repair, node: string, other: string): string {
  switch (repair.action) {
    case 'closes':
      return `the browser ends the ${other} before the ${node}`;
    case 'drops':
      return `the browser drops the ${node} tag there`;
    case 'hoists':
      return `the browser moves the ${node} out of the table`;
    case 'wraps':
      return `the browser inserts ${repair.inserted.map((tag) => `<${tag}>`).join(' and ')} around the ${node}`;
  }
}

function breachWords({ relation, verdict }: Breach, node: string, other: string): string {
  if (relation !== 'parent')
    return `${node} is not allowed ${relation === 'child' ? 'in' : 'anywhere inside'} ${other}`;
  return `${node} is not allowed in ${other}: it ${verdict.message.replace(/^.*? element /, '').replace(/ element| as parent| as (strict )?ancestor/g, '')} as its parent`;
}

/** Finds the nodes of one walk that are out of place. */
export class NestingCheck {
  private readonly signatures = new Map<PlanElement, string>();
  /** Below a misplaced element, only what is wrong from there down is another defect. */
  private readonly misplaced = new Set<Occurrence>();

  constructor(
    private readonly judge: NestingJudge,
    private readonly levels: RuleLevels,
  ) {}

  /** The known ancestors of a node, outermost first, and the node. */
  lineOf(occurrence: Occurrence): Occurrence[] {
    const line = [occurrence];
    for (let at = occurrence.parent; at; at = this.misplaced.has(at) ? undefined : at.parent) line.push(at);
    return line.reverse();
  }

  chainOf(line: Occurrence[]): string[] {
    return line.map(({ node }) =>
      node.kind === 'text' ? TEXT : getOrCreate(this.signatures, node, () => this.judge.signatureOf(node)),
    );
  }

  claims(occurrences: Occurrence[]): Claim[] {
    return occurrences.flatMap((occurrence) => {
      const { node, parent } = occurrence;
      if (!parent || (node.kind === 'text' && (node.isMarkup || !hasFixedText(node.value)))) return [];
      const line = this.lineOf(occurrence);
      const chain = this.chainOf(line);
      // What a misplaced host holds is out of place for the same reason.
      if (this.misplaced.has(assertDefined(line[0])) && chain.slice(0, -1).every((signature) => signature === CUSTOM)) {
        this.misplaced.add(occurrence);
        return [];
      }
      // An `<li>` straight in its component's own element is wrong wherever that is used.
      const isInOwnHost = parent.node === occurrence.uses.at(-1) && chain.at(-2) === CUSTOM;
      const from = isInOwnHost && this.judge.objects(chain.slice(-2)) ? -2 : 0;
      return this.claimsOf(occurrence, line.slice(from), chain.slice(from));
    });
  }

  private claimsOf(occurrence: Occurrence, line: Occurrence[], chain: string[]): Claim[] {
    const { judge, levels } = this;
    const isText = !isElement(occurrence);
    const holder = isText ? judge.textHolder(chain) : undefined;
    const breach = isText ? undefined : judge.model.breachOf(chain);
    const repair = isText && holder === undefined ? undefined : judge.parser.repairOf(chain);
    if (holder === undefined && !breach && !repair) return [];
    this.misplaced.add(occurrence);

    const culprit = repair?.culprit ?? breach?.culprit ?? holder ?? 0;
    const other = assertDefined(line[culprit]);
    const [name, otherName] = [nameOf(occurrence), nameOf(other)];
    const short = (full: string): string => full.replace(/ \(.*/, '');
    const repairs =
      repair && !occurrence.skipsHydration ? repairWords(repair, short(name), short(otherName)) : undefined;
    const also = repairs ? `; ${repairs}` : '';
    const verdicts = [
      repairs &&
        levels.verdict(
          'browser-repair',
          `${name} in ${otherName} does not survive parsing (NG0500 under hydration): ${repairs}`,
        ),
      breach && {
        ...breach.verdict,
        message: breachWords(breach, name, nameOf(assertDefined(line[breach.culprit]))) + also,
      },
      holder !== undefined &&
        levels.verdict(
          'text-not-permitted',
          `${name} is not allowed directly in ${nameOf(assertDefined(line[holder]))}${also}`,
        ),
    ].filter((verdict): verdict is Verdict => Boolean(verdict));
    const claim = this.place(occurrence, other, line.slice(culprit));
    if (!claim) return [];
    if (repairs)
      claim.trees = judge.parser.trees(
        line.slice(culprit).map(({ node }, at) => tagFor(node, chain[culprit + at] ?? '')),
      );
    // However many rows lack their <tbody>, it is one defect.
    if (repair?.action === 'wraps' && !breach) claim.group = `wraps ${spanOfNode(other.node).start} ${repair.inserted}`;
    return verdicts.map((verdict) => ({ ...claim, verdict }));
  }

  /** Where a clash between two nodes is reported; nowhere, if it is a child's own or a library's. */
  private place(occurrence: Occurrence, other: Occurrence, between: Occurrence[]): Omit<Claim, 'verdict'> | undefined {
    const { node, uses } = occurrence;
    const [use] = uses;
    if (use && use === other.uses[0]) return undefined;
    const child = use?.component?.directive;
    const isAgainstOwnHost = use !== undefined && other.node === use;
    if (isAgainstOwnHost && (child?.origin === 'library' || (child?.hostTag && !child.hostTag.includes('-'))))
      return undefined;

    const crosses = between.some((one) => one.uses.length > 0 || one.within.length !== occurrence.within.length);
    const isHost = other.node.kind === 'element' && other.node.view.head.end === 0;
    return {
      kind: 'nesting',
      span: spanOfNode(use ?? node),
      condition: crosses ? occurrence.condition : occurrence.ownCondition,
      node,
      related: [
        ...(use ? routeTo(occurrence, `the ${nameOf(occurrence)}`) : []),
        ...(isHost || isAgainstOwnHost ? [] : routeTo(other, `the ${nameOf(other)} around it`)),
        ...occurrence.causes.slice(other.causes.length).filter(({ kind }) => kind === 'outlet'),
      ],
      through: crosses ? occurrence.within : [],
      origin:
        isAgainstOwnHost && isNamedHost(use) ? `${child?.id} ${use.view.tag} ${spanOfNode(node).start}` : undefined,
    };
  }
}

/** Whether the component's selector asks for this element, so that the use is not to blame for it. */
function isNamedHost({ component, view }: PlanElement): boolean {
  return Boolean(component?.directive.selector?.split(',').some((one) => /^[\w-]+/.exec(one.trim())?.[0] === view.tag));
}

function tagFor(node: PlanElement | PlanText, signature: string): string {
  return node.kind === 'element' && !isForeign(signature) && signature === CUSTOM ? node.view.tag : signature;
}
