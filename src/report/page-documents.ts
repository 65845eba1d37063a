import type { Page, PageComponent, RenderedPiece } from '../model/page';
import { MAX_DOCUMENTS, MAX_DOCUMENTS_SIZE, type OutletPlace, type PieceState } from '../model/page-documents';
import type { PageEntry, Problem } from '../model/report';
import type { FreshResult, Job, PageResult, PieceResult } from '../model/result';
import { shortenWhen } from '../model/when';
import { hashContent } from '../support/hash';
import { pack } from '../support/packing';
import { assertDefined, getOwn } from '../support/records';
import type { Bundle } from './folder';

function listRouted(roots: PageComponent[]): PageComponent[] {
  return roots.flatMap(({ outlets }) => Object.values(outlets)).flatMap((one) => [one, ...listRouted([one])]);
}

/** The jobs that render the pieces of a page: the shell, and then each routed component. */
export function listPieceJobs({ index, roots, overlay: given }: Page): Job[] {
  // A dialog's document has nothing of the page below it.
  const overlay = given && { content: given.content, container: given.container };
  if (overlay)
    return [
      { id: `dialog:${JSON.stringify(overlay)}`, base: '', page: { route: '', roots: [], overlay }, piece: 'shell' },
    ];
  const create = (piece: Job['piece'], ids: string[], file?: string, inputs?: 'any'): Job => ({
    id: `${piece}:${[...ids, file ?? inputs ?? ''].join('|')}`,
    base: '',
    page: { route: '', index: file, roots: ids.map((id) => ({ id, outlets: {}, inputs })) },
    piece,
  });
  return [
    create(
      'shell',
      roots.map(({ id }) => id),
      index,
    ),
    // One piece serves all the routes of a component, whatever they give its inputs.
    ...listRouted(roots).map(({ id, inputs }) => create('routed', [id], undefined, inputs && 'any')),
  ];
}

export function buildPieceResult(
  { id, base }: Job,
  { texts, ...piece }: RenderedPiece,
  problems: Problem[] = [],
): FreshResult<PieceResult> {
  const contents = pack(texts);
  return {
    result: {
      id,
      base,
      ...piece,
      findings: [],
      problems,
      paths: [],
      digest: hashContent(contents + JSON.stringify([piece, problems])),
    },
    contents,
  };
}

/** The result of a piece that could not be rendered. */
export function failedPieceResult(job: Job, problems: Problem[]): FreshResult<PieceResult> {
  return buildPieceResult(job, { texts: [], states: [], outlets: [], isExhaustive: false }, problems);
}

/** The HTML of one state of a piece, between two offsets. */
interface Slice {
  piece: PieceResult;
  state: number;
  start: number;
  end: number;
}

/** The documents of one page, joined from its pieces. */
export class PageDocuments {
  private readonly routed = new Map<string, PieceResult>();
  private readonly slices: Slice[][] = [];
  readonly entry: Pick<PageEntry, 'coverage' | 'variants'>;

  /** `pieces` are the results of `listPieceJobs`. `base` is the path of the documents, up to their number. */
  constructor(
    { roots }: Page,
    readonly pieces: PieceResult[],
    base: string,
  ) {
    listRouted(roots).forEach(({ id }, at) => this.routed.set(id, assertDefined(pieces[at + 1])));
    let size = 0;
    for (const slices of this.join(assertDefined(pieces[0]), roots)) {
      if (size >= MAX_DOCUMENTS_SIZE) break;
      for (const { start, end } of slices) size += end - start;
      this.slices.push(slices);
    }
    this.entry = {
      coverage: pieces.every(({ isExhaustive }) => isExhaustive) ? 'exhaustive' : 'partial',
      variants: this.slices.map((slices, at) => ({ file: `${base}.${at + 1}.html`, when: describe(slices) })),
    };
  }

  /** A piece's states with its routed components in them. Those that show the most are repeated until each of theirs is used. */
  private join(piece: PieceResult, components: PageComponent[]): Slice[][] {
    const inner = new Map<PageComponent, Slice[][]>();
    for (const one of components.flatMap(({ outlets }) => Object.values(outlets)))
      inner.set(one, this.join(assertDefined(this.routed.get(one.id)), [one]));
    const counts = [...inner.values()].map(({ length }) => length);
    if (piece.states.length === 0 || counts.includes(0)) return [];

    const fitsPage = ({ assumed }: PieceState): boolean =>
      assumed.every(
        ({ owner, name = '', isActivated }) =>
          isActivated === Object.hasOwn(components.find(({ id }) => id === owner)?.outlets ?? {}, name),
      );
    const hasFitting = piece.states.some(fitsPage);
    const states = piece.states.flatMap((one, state) => {
      const { length, places } = one;
      if (hasFitting && !fitsPage(one)) return [];
      const filled = places.flatMap((place) =>
        listPlaced(place, piece, components).map((routed) => ({ ...place, routed })),
      );
      return { state, length, filled };
    });
    const most = Math.max(...states.map(({ filled }) => filled.length));
    const fullest = states.filter(({ filled }) => filled.length === most);
    const repeated = Array.from({ length: Math.max(fullest.length, ...counts) }, (_, at) => takeOrLast(fullest, at));
    const chosen = [...repeated, ...states.filter((one) => !fullest.includes(one))].slice(0, MAX_DOCUMENTS);
    return chosen.map(({ state, length, filled }, document) => {
      const slices: Slice[] = [];
      let start = 0;
      for (const { offset, routed } of filled) {
        slices.push({ piece, state, start, end: offset }, ...takeOrLast(assertDefined(inner.get(routed)), document));
        start = offset;
      }
      return [...slices, { piece, state, start, end: length }];
    });
  }

  toBundle(readTexts: (piece: PieceResult) => string[]): Bundle {
    const paths = this.entry.variants.map(({ file }) => file);
    const spell = ({ piece, state, start, end }: Slice): string => `${piece.digest} ${state} ${start} ${end}`;
    const cut = ({ piece, state, start, end }: Slice): string =>
      assertDefined(readTexts(piece)[state]).slice(start, end);
    return {
      digest: hashContent([...paths, ...this.slices.flat().map(spell)].join('\0')),
      paths,
      contents: () => this.slices.map((slices) => slices.map(cut).join('')),
    };
  }
}

function takeOrLast<T>(items: T[], index: number): T {
  return assertDefined(items[Math.min(index, items.length - 1)]);
}

/** The routed components that go to a place in a piece. */
function listPlaced(
  { owner, name, lacksOutlet }: OutletPlace,
  piece: PieceResult,
  components: PageComponent[],
): PageComponent[] {
  const outlets = components.find(({ id }) => id === owner)?.outlets ?? {};
  const isFound = (wanted: string): boolean => piece.outlets.some((one) => one.owner === owner && one.name === wanted);
  const names =
    name === undefined
      ? Object.keys(outlets).filter((one) => !isFound(one) && !(lacksOutlet && one === 'primary'))
      : [name];
  return names.flatMap((one) => getOwn(outlets, one) ?? []);
}

/** The innermost piece comes first, as it tells one route's documents from another's. */
function describe(slices: Slice[]): string[] {
  const states = new Set(slices.map(({ piece, state }) => assertDefined(piece.states[state])));
  const starts = [...states].reverse().map(({ when }) => when);
  return shortenWhen(
    starts.flatMap(({ phrases }) => phrases),
    starts.reduce((sum, { count }) => sum + count, 0),
  );
}

/** A route with the result and the documents that serve it. */
export interface RouteResult {
  page: Page;
  result: PageResult;
  documents: PageDocuments;
}
